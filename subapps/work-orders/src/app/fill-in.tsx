import { Fragment, type ReactNode } from 'react';

/** Puts elements in the `{gaps}` of a message, wherever its language has them. */
export function fillIn(message: string, parts: Record<string, ReactNode>): ReactNode {
  return message
    .split(/\{(\w+)\}/)
    .map((piece, index) => <Fragment key={index}>{index % 2 === 1 ? parts[piece] : piece}</Fragment>);
}
