/** Something that went wrong while the writer was doing something else. */
export function Problem({ message, onDone }: { message: string; onDone(): void }) {
  return (
    <div className="notice notice-error actions" role="alert">
      {message}
      <button type="button" className="button-link" onClick={onDone}>
        Dismiss
      </button>
    </div>
  );
}
