export default function Broken(): never {
  throw new Error('The toast is on fire.');
}
