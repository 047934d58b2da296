import { parseXml, XmlElement } from "@rgrove/parse-xml";
import type { AtlasDescription, AtlasPage, PackedFrame, UvFrame } from "../description.js";
import { withoutLeadingComments } from "./decode-text.js";
import { FormatProblem, numberIn, pathIn, scaleIn, type RawFields } from "./fields.js";
import { EXPORT_ADVICE } from "./signatures.js";
import { readTiled, type TilesetDescription, type TilesetOrigin } from "./tiled-format.js";

const childrenOf = (parent: XmlElement, name: string): XmlElement[] =>
  parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && child.name === name,
  );

function readKleiFrame({ attributes }: XmlElement): UvFrame {
  const name = pathIn(attributes, "name", "An Element");
  const fraction = (key: string): number => numberIn(attributes, key, `The frame "${name}"`);
  return { name, u1: fraction("u1"), u2: fraction("u2"), v1: fraction("v1"), v2: fraction("v2") };
}

function readKleiPage(root: XmlElement): AtlasPage {
  const [texture] = childrenOf(root, "Texture");
  const frames = childrenOf(root, "Elements")
    .flatMap((list) => childrenOf(list, "Element"))
    .map(readKleiFrame);
  return { image: pathIn(texture?.attributes ?? {}, "filename", "Texture", ""), scale: 1, frames };
}

function readStarlingFrame({ attributes }: XmlElement): PackedFrame {
  const name = pathIn(attributes, "name", "A SubTexture");
  const number = (key: string, fallback?: number): number =>
    numberIn(attributes, key, `The frame "${name}"`, fallback);
  const rotated = /^(true|1)$/i.test(attributes.rotated ?? "");
  // Starling gives the size as it lies in the page, where TexturePacker's JSON gives it upright.
  const [width, height] = [
    number(rotated ? "height" : "width"),
    number(rotated ? "width" : "height"),
  ];
  return {
    name,
    x: number("x"),
    y: number("y"),
    width,
    height,
    rotated,
    offsetX: 0 - number("frameX", 0),
    offsetY: 0 - number("frameY", 0),
    sourceWidth: number("frameWidth", 0) || width,
    sourceHeight: number("frameHeight", 0) || height,
  };
}

function readStarlingPage(root: XmlElement): AtlasPage {
  const { attributes, name } = root;
  const frames = childrenOf(root, "SubTexture").map(readStarlingFrame);
  return {
    image: pathIn(attributes, "imagePath", name, ""),
    scale: scaleIn(attributes, name),
    frames,
  };
}

/** A `<tileset>` or a `<tile>`, with the fields that Tiled's JSON has for it. */
function tiledFieldsOf(element: XmlElement): RawFields {
  const [image] = childrenOf(element, "image");
  const { source, format = "png", width, height, trans } = image?.attributes ?? {};
  const [data] = image ? childrenOf(image, "data") : [];
  return {
    ...element.attributes,
    image: data ? `data:image/${format};base64,${data.text.replace(/\s/g, "")}` : source,
    imagewidth: width,
    imageheight: height,
    transparentcolor: trans,
    tiles: childrenOf(element, "tile").map(tiledFieldsOf),
  };
}

export function readXmlAtlas(
  text: string,
  origin: TilesetOrigin,
): AtlasDescription | TilesetDescription {
  // Exporters put their credits before the declaration, where XML allows nothing,
  // and write a file's name as it is, with a bare "&" if it has one.
  const { root } = parseXml(withoutLeadingComments(text).replace(/&(?!#?\w+;)/g, "&amp;"));
  if (root?.name === "Atlas")
    return { format: "klei", pages: [readKleiPage(root)], linkedFiles: [] };
  if (root?.name === "TextureAtlas" && childrenOf(root, "sprite").length === 0) {
    return { format: "starling", pages: [readStarlingPage(root)], linkedFiles: [] };
  }
  if (root?.name === "tileset") return readTiled(tiledFieldsOf(root), origin);
  if (root?.name === "map")
    return readTiled({ tilesets: childrenOf(root, "tileset").map(tiledFieldsOf) }, origin);
  if (root?.name === "plist")
    throw new FormatProblem(`It is a Cocos plist, which is not read. ${EXPORT_ADVICE}`);
  if (root?.name === "data" && childrenOf(root, "struct").length > 0)
    throw new FormatProblem(`It is a TexturePacker project. ${EXPORT_ADVICE}`);
  throw new FormatProblem(
    `It is XML, but neither Klei's <Atlas> nor Starling's <TextureAtlas> of <SubTexture>s. ${EXPORT_ADVICE}`,
  );
}
