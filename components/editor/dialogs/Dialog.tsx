import { type ReactNode, type SubmitEvent, useEffect, useId, useRef, useState } from "react";
import { explain } from "@/lib/autosave/http";
import "./dialog.css";

interface DialogProps {
  title: string;
  /** The label of the button that does it. */
  action: string;
  isDangerous?: boolean;
  isReady?: boolean;
  className?: string;
  /** The dialog closes once this resolves. What it throws is shown. */
  onSubmit(values: Record<string, string>): unknown;
  onClose(): void;
  children: ReactNode;
}

/** A modal form. */
export function Dialog({
  title,
  action,
  isDangerous,
  isReady = true,
  className = "",
  onSubmit,
  onClose,
  children,
}: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const [isBusy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string>();
  useEffect(() => dialog.current!.showModal(), []);

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const values = Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
    setBusy(true);
    try {
      await onSubmit(values);
      dialog.current?.close();
    } catch (error) {
      setProblem(explain(error));
    }
    setBusy(false);
  }

  return (
    <dialog ref={dialog} className={`dialog ${className}`} aria-labelledby={titleId} onClose={onClose}>
      <form className="form" onSubmit={submit}>
        <h2 id={titleId}>{title}</h2>
        {children}
        {problem && (
          <p className="notice notice-error" role="alert">
            {problem}
          </p>
        )}
        <div className="actions">
          <button
            className={`button ${isDangerous ? "button-danger" : "button-primary"}`}
            disabled={isBusy || !isReady}
          >
            {action}
          </button>
          <button type="button" className="button" onClick={() => dialog.current!.close()}>
            Cancel
          </button>
        </div>
      </form>
    </dialog>
  );
}
