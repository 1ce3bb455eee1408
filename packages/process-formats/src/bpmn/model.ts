import { FileError, say } from '@orrery/tables';
// @ts-expect-error -- bpmn-moddle has types for its elements, but none for its entry point.
import { BpmnModdle } from 'bpmn-moddle';

/** The properties that are read here, of any kind of element. `$instanceOf` tells which it can have. */
export interface Element {
  $type: string;
  $parent?: Element;
  /** Attributes from other namespaces. */
  $attrs?: Record<string, string>;
  $children?: Element[];
  $body?: string;
  $instanceOf(type: string): boolean;
  id: string;
  name?: string;
  text?: string;
  body?: string;
  documentation?: Element[];
  extensionElements?: { values?: Element[] };

  rootElements?: Element[];
  participants?: Element[];
  processRef?: Element;
  isExecutable?: boolean;
  messageFlows?: Element[];
  flowElements?: Element[];
  artifacts?: Element[];
  laneSets?: Element[];
  childLaneSet?: Element;
  lanes?: Element[];
  flowNodeRef?: Element[];

  sourceRef?: Element;
  targetRef?: Element;
  conditionExpression?: Element;
  default?: Element;
  incoming?: Element[];
  outgoing?: Element[];

  eventDefinitions?: Element[];
  eventDefinitionRef?: Element[];
  attachedToRef?: Element;
  cancelActivity?: boolean;
  triggeredByEvent?: boolean;
  errorRef?: Element;
  timeDuration?: Element;
  timeCycle?: Element;
  timeDate?: Element;

  calledElement?: string;
  resources?: Element[];
  resourceRef?: Element;
  resourceAssignmentExpression?: { expression?: Element };
  loopCharacteristics?: Element;
  isSequential?: boolean;
  completionCondition?: Element;
  inputDataItem?: Element;
  loopDataInputRef?: Element;

  diagrams?: { plane?: { planeElement?: Element[] } }[];
  bpmnElement?: Element;
  bounds?: { x: number; y: number; width: number; height: number };
  waypoint?: { x: number; y: number }[];
}

export interface Warning {
  message: string;
  element?: Element;
  property?: string;
  value?: string;
}

interface Moddle {
  fromXML(xml: string): Promise<{ rootElement: Element; warnings: Warning[] }>;
  toXML(root: Element, options: { format: boolean }): Promise<{ xml: string }>;
  create(type: string, properties?: object): Element;
}

export const moddle: Moddle = new BpmnModdle();

/** bpmn-moddle reports a fault on several lines, and counts the file's lines from 0. */
export function readFault(message: string): { line: number | undefined; reason: string } {
  const line = /line: (\d+)/.exec(message)?.[1];
  return {
    line: line === undefined ? undefined : Number(line) + 1,
    reason: (/nested error: (.*)/.exec(message)?.[1] ?? message).slice(0, 200),
  };
}

const MOST_ELEMENTS = 30_000;
const DEEPEST = 100;

/** Reading recurses, and bpmn-moddle goes through the whole text again for each element that it does not know. */
function refuseOutsize(xml: string): void {
  let [count, depth] = [0, 0];
  for (const [, closing, empty] of xml
    .replace(/<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)/gs, '')
    .matchAll(/<(\/?)\w(?:"[^"<]*"|'[^'<]*'|[^<>"'])*?(\/?)>/g)) {
    if (!closing) count++;
    if (!empty) depth += closing ? -1 : 1;
    if (count <= MOST_ELEMENTS && depth <= DEEPEST) continue;
    throw new FileError(
      say(
        `A BPMN file has at most ${MOST_ELEMENTS} elements, nested at most ${DEEPEST} deep.`,
        `BPMN 文件最多 ${MOST_ELEMENTS} 个元素，嵌套不超过 ${DEEPEST} 层。`,
      ),
      { code: 'too-large' },
    );
  }
}

export async function parseBpmn(xml: string): Promise<{ definitions: Element; warnings: Warning[] }> {
  refuseOutsize(xml);
  try {
    // The text is already decoded, so what it declares no longer applies.
    const { rootElement, warnings } = await moddle.fromXML(xml.replace(/^(\s*)<\?xml[^>\n]*\?>/, '$1'));
    return { definitions: rootElement, warnings };
  } catch (error) {
    const { line, reason } = readFault((error as Error).message);
    throw new FileError(say(`This is not a valid BPMN 2.0 file: ${reason}.`, `不是有效的 BPMN 2.0 文件：${reason}。`), {
      line,
    });
  }
}

export const is = (element: Element | undefined, ...types: string[]) =>
  types.some((type) => element?.$instanceOf(`bpmn:${type}`));

export const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** Activiti, Flowable and Camunda use the same attributes, each in its own namespace. */
export function vendorAttribute(element: Element | undefined, name: string): string | undefined {
  return (
    Object.entries(element?.$attrs ?? {})
      .find(([key]) => localName(key) === name)?.[1]
      .trim() || undefined
  );
}

/** An attribute of an extension element, which bpmn-moddle keeps as a plain property. */
export function extensionAttribute(element: Element | undefined, name: string): string | undefined {
  const value: unknown = element && Reflect.get(element, name);
  return typeof value === 'string' ? value.trim() || undefined : undefined;
}

export function extensionsOf(element: Element | undefined, ...names: string[]): Element[] {
  const below = (elements: Element[] = []): Element[] =>
    elements.flatMap((one) => (names.includes(localName(one.$type)) ? [one] : below(one.$children)));
  return below(element?.extensionElements?.values ?? element?.$children);
}

export function definitionOf(event: Element | undefined): Element | undefined {
  return event?.eventDefinitions?.[0] ?? event?.eventDefinitionRef?.[0];
}

/** Every flow element in a process, those inside its sub-processes included. */
export function contentsOf(container: Element): Element[] {
  return (container.flowElements ?? []).flatMap((element) => [element, ...contentsOf(element)]);
}
