interface PostButtonProps {
  action: string;
  fields: Record<string, string | number | undefined>;
  className?: string;
  children: string;
}

/** A plain form that is only a button. */
export function PostButton({ action, fields, className = "button", children }: PostButtonProps) {
  return (
    <form className="form-inline" method="post" action={action}>
      {Object.entries(fields).map(
        ([name, value]) => value !== undefined && <input key={name} type="hidden" name={name} value={value} />,
      )}
      <button className={className}>{children}</button>
    </form>
  );
}
