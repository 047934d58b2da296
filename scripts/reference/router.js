import { ReflectionKind } from "typedoc";
import { ModuleRouter } from "typedoc-plugin-markdown";

/** Only an export has a heading, so a link to one of its members leads to that heading. */
export class ReferenceRouter extends ModuleRouter {
  buildAnchors(target) {
    let owner = target;
    while (!owner.parent.kindOf(ReflectionKind.Module)) owner = owner.parent;
    const slug = owner.name.toLowerCase();
    const namesakes = owner.parent.children.filter(({ name }) => name.toLowerCase() === slug);
    // GitHub numbers the later headings that would have the same anchor.
    const anchor = namesakes[0] === owner ? slug : `${slug}-${namesakes.indexOf(owner)}`;
    this.anchors.set(target, anchor);
    this.fullUrls.set(target, `${this.getFullUrl(owner.parent)}#${anchor}`);
  }
}
