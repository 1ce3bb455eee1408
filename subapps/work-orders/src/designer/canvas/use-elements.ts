import { localize } from '@orrery/sdk';
import { usePortal } from '@orrery/sdk/react';
import type { Fault } from '@orrery/workflow/check';
import type { Field } from '@orrery/workflow/form';
import type { Process } from '@orrery/workflow/process';
import { useMemo, useRef } from 'react';
import { linkElement, stepElement, type LinkElement, type StepElement } from '../../diagram/elements.ts';
import { sizeOf } from '../../diagram/geometry.ts';
import { same } from '../../drafts/same.ts';
import type { Selection } from '../edits.ts';
import { lineName } from '../line-name.ts';

export interface Route {
  nodes: readonly string[];
  edges: readonly number[];
}

export interface Scene {
  process: Process;
  fields: readonly Field[];
  faults: readonly Fault[];
  selection: Selection;
  /** A simulated order's. */
  route?: Route;
}

/** React Flow draws an element again unless it is the same object, so those that have not changed are kept. */
function useKept<Element extends { id: string }>(elements: Element[]): Element[] {
  const kept = useRef(new Map<string, Element>());
  return useMemo(() => {
    const next = elements.map((element) => {
      const old = kept.current.get(element.id);
      return old && same(old, element) ? old : element;
    });
    kept.current = new Map(next.map((element) => [element.id, element]));
    return next;
  }, [elements]);
}

export function useElements({ process, fields, faults, selection, route }: Scene) {
  const { language } = usePortal();
  const drawn = useMemo(() => {
    const nodes = process.nodes.map((node): StepElement => {
      const mark = route && (route.nodes.includes(node.id) ? 'passed' : 'idle');
      const messages = faults.filter(({ nodes }) => nodes.includes(node.id)).map(({ message }) => localize(message));
      return {
        ...stepElement({ node, fields, mark, faults: messages }),
        // Without it, React Flow forgets where a changed node's handles are, and its lines blink.
        measured: sizeOf(node.type),
        selected: selection.nodes.includes(node.id),
        domAttributes: { lang: language },
      };
    });
    const edges = process.edges.map((edge, index): LinkElement => {
      const look = {
        fields,
        taken: route?.edges.includes(index),
        faulty: faults.some((fault) => fault.edge === index),
      };
      return {
        ...linkElement(String(index), edge, look),
        ariaLabel: lineName(process, edge),
        selected: selection.edges.includes(index),
      };
    });
    return { nodes, edges };
  }, [process, fields, faults, selection, route, language]);
  return { nodes: useKept(drawn.nodes), edges: useKept(drawn.edges) };
}
