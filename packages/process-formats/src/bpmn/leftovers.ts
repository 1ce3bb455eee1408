import { oneLine, type Draft } from '../draft/draft.ts';
import { hoursIn } from '../draft/duration.ts';
import { contentsOf, is, localName, readFault, type Element, type Warning } from './model.ts';

/** Engines' settings that change what a process does. Their other extensions are drawing styles and the like. */
const BEHAVIOUR =
  /Listener|^(?:in|out|inputOutput|ioMapping|connector|formKey|formRef|formDefinition|dueDate|followUpDate|taskSchedule|priority|skipExpression|candidateStarter\w+)$/;

function noteSettings(draft: Draft, element: Element): void {
  const attributes = Object.entries(element.$attrs ?? {}).filter(
    ([name, value]) => value && !(localName(name) === 'dueDate' && hoursIn(value)),
  );
  const names = [
    ...attributes.map(([name]) => name),
    ...(element.extensionElements?.values ?? []).map(({ $type }) => $type),
  ];
  const lost = [...new Set(names.filter((name) => BEHAVIOUR.test(localName(name))))].join(', ');
  if (lost) draft.note(element, `These settings are not carried over: ${lost}.`, `以下设置未转换：${lost}。`);

  const isCountersign =
    is(element.loopCharacteristics, 'MultiInstanceLoopCharacteristics') && draft.node(element.id)?.type === 'task';
  if (element.loopCharacteristics && !isCountersign)
    draft.note(element, 'It no longer repeats: it runs once.', '它不再重复执行，只运行一次。');
  if ((element.eventDefinitions?.length ?? 0) > 1)
    draft.note(element, 'Only the first of its events was read.', '只读取了其第一个事件定义。');
}

/** A remark joins the description of the step that it points at. */
function keepRemark(draft: Draft, remark: Element, artifacts: Element[]): void {
  const link = artifacts.find(({ sourceRef, targetRef }) => sourceRef === remark || targetRef === remark);
  const node = [link?.sourceRef, link?.targetRef].map((end) => draft.node(end?.id ?? '')).find(Boolean);
  if (node && !draft.passages.has(node.id))
    node.description = oneLine(`${oneLine(node.description, 2000) ?? ''} ${remark.text ?? ''}`, 2000);
  else
    draft.note(
      { id: remark.id, name: remark.text },
      'This remark belongs to no step, and was left out.',
      '该注释不属于任何步骤，已略过。',
    );
}

/** Lists everything in and around a process that has no place in the draft. */
export function noteLeftovers(
  draft: Draft,
  definitions: Element,
  process: Element,
  read: Element[],
  warnings: Warning[],
): void {
  const contents = contentsOf(process);
  const wasRead = new Set(read);
  for (const element of [process, ...read]) noteSettings(draft, element);
  for (const element of contents.filter((one) => !wasRead.has(one) && !is(one, 'SequenceFlow'))) {
    if (is(element, 'FlowNode'))
      draft.note(
        element,
        'Event sub-processes and their steps cannot be carried over.',
        '事件子流程及其步骤无法转换。',
      );
    else
      draft.note(
        element,
        "Data objects and stores are not carried over. An order's data is its form.",
        '数据对象和数据存储未转换。工单的数据即其表单。',
      );
  }

  const collaborations = (definitions.rootElements ?? []).filter((root) => is(root, 'Collaboration'));
  const artifacts = [process, ...contents, ...collaborations].flatMap((container) => container.artifacts ?? []);
  for (const artifact of artifacts) {
    if (is(artifact, 'TextAnnotation')) keepRemark(draft, artifact, artifacts);
    if (is(artifact, 'Group'))
      draft.note(artifact, 'This group is only drawn, and was left out.', '该分组仅用于绘图，已略过。');
  }
  for (const flow of collaborations.flatMap(({ messageFlows = [] }) => messageFlows)) {
    draft.note(flow, 'Messages between pools are not carried over.', '泳池之间的消息流未转换。');
  }
  for (const { message } of warnings.filter((warning) => warning.message.startsWith('unparsable'))) {
    const { line, reason } = readFault(message);
    draft.note(
      undefined,
      `Line ${line} could not be read (${reason}), and was left out.`,
      `第 ${line} 行无法读取（${reason}），已略过。`,
    );
  }
}
