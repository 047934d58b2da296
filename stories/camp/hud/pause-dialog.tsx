import { Button, Dialog } from "inkpost";
import type { ReactNode } from "react";
import { useInputDevice } from "../controls/use-input-device.js";

const CONTROLS = [
  { to: "Walk", keys: "WASD, click", pad: "Left stick", touch: "Tap the ground" },
  { to: "Gather, open", keys: "E, click", pad: "A", touch: "Tap the thing" },
  { to: "Choose an item", keys: "Tab, arrows", pad: "LB, RB", touch: "Tap its slot" },
  { to: "Use it", keys: "1–8, right click", pad: "Y", touch: "Hold its slot" },
  { to: "Move it", keys: "Enter, drag", pad: "A", touch: "Drag it" },
  { to: "Drop it", keys: "Delete, drag out", pad: "A, then Y", touch: "Drag it out" },
  { to: "Chat", keys: "T", pad: "X", touch: "Tap the bubble" },
  { to: "Pause", keys: "Esc", pad: "Start", touch: "Tap the bars" },
];

interface PauseDialogProps {
  isPixelated: boolean;
  onPixelated: (isPixelated: boolean) => void;
  onClose: () => void;
  /** More buttons. */
  children: ReactNode;
}

export function PauseDialog(props: PauseDialogProps): ReactNode {
  const { isPixelated, onPixelated, onClose, children } = props;
  const input = useInputDevice();
  return (
    <Dialog title="Paused" className="camp-pause" onClose={onClose}>
      <div className="camp-pause-columns">
        <div className="camp-menu">
          <Button primary onClick={onClose}>
            Resume
          </Button>
          <Button onClick={() => onPixelated(!isPixelated)}>
            Skin: {isPixelated ? "Pixel" : "Ink"}
          </Button>
          {children}
        </div>
        <table aria-label="Controls">
          <tbody>
            {CONTROLS.map((control) => (
              <tr key={control.to}>
                <th scope="row">{control.to}</th>
                <td>{control[input]}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Dialog>
  );
}
