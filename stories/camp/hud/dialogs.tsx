import { Button, Dialog, TextEdit } from "inkpost";
import type { ConnectionState } from "inkpost/net";
import { useState, type ReactNode } from "react";

export function JoinDialog(props: {
  onJoin: (name: string) => void;
  onClose: () => void;
}): ReactNode {
  const [name, setName] = useState("");
  const join = (): void => void (name.trim() && props.onJoin(name.trim()));
  return (
    <Dialog title="Play together" className="camp-question" onClose={props.onClose}>
      <p>Share a camp with others. Your own is kept until you are back.</p>
      <TextEdit
        label="Your name"
        showLabel
        autoFocus
        limit={20}
        value={name}
        onChange={setName}
        onSubmit={join}
      />
      <div className="camp-dialog-buttons">
        <Button onClick={props.onClose}>Back</Button>
        <Button primary disabled={!name.trim()} onClick={join}>
          Join
        </Button>
      </div>
    </Dialog>
  );
}

export function RestartDialog(props: { onRestart: () => void; onClose: () => void }): ReactNode {
  return (
    <Dialog title="Start a new camp?" className="camp-question" onClose={props.onClose}>
      <p>This one will be gone, with its signs and all that you carry.</p>
      <div className="camp-dialog-buttons">
        <Button onClick={props.onClose}>Keep it</Button>
        <Button primary onClick={props.onRestart}>
          Start anew
        </Button>
      </div>
    </Dialog>
  );
}

interface WaitingDialogProps extends ConnectionState {
  server: string;
  onLeave: () => void;
}

/**
 * Shown while a replica is not connected. The replica reconnects by itself, unless its status is
 * `closed`.
 */
export function WaitingDialog({ server, status, cause, onLeave }: WaitingDialogProps): ReactNode {
  const isOver = status === "closed";
  return (
    <Dialog
      title={isOver ? "Disconnected" : "Looking for the camp…"}
      className="camp-question"
      onClose={onLeave}
    >
      <p role="status">
        {isOver && cause?.message}
        {!isOver && cause && (
          <>
            Nobody answers at {server}. Run <code>npm run server</code>, and you will be let in.
          </>
        )}
      </p>
      <div className="camp-dialog-buttons">
        <Button onClick={onLeave}>Play alone</Button>
      </div>
    </Dialog>
  );
}
