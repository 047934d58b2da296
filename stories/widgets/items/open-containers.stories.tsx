import type { Meta, StoryObj } from "@storybook/react-vite";
import { Button, OpenContainers, useDispatch } from "inkpost";
import { Container, type EntityId } from "inkpost/store";
import type { ReactNode } from "react";
import { Survivor } from "./survivor.js";

function OpenButton(open: { entity: EntityId; doer: EntityId }): ReactNode {
  const dispatch = useDispatch();
  return <Button onClick={() => void dispatch(Container.Open(open))}>Open the chest</Button>;
}

export default {
  title: "Widgets/OpenContainers",
  component: OpenContainers,
  tags: ["autodocs"],
  args: { columns: 3, allowDrop: false },
} satisfies Meta<typeof OpenContainers>;

export const AChest: StoryObj<typeof OpenContainers> = {
  render: (args) => (
    <Survivor>
      {({ player, chest }) => (
        <div className="row">
          <OpenButton entity={chest} doer={player} />
          <OpenContainers {...args} />
        </div>
      )}
    </Survivor>
  ),
};
