import { InventoryBar } from "inkpost";
import { Game } from "./game";

export default function Play() {
  return (
    <Game>
      <InventoryBar />
    </Game>
  );
}
