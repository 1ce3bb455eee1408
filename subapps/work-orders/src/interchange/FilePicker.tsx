import { FileUp } from 'lucide-react';

interface Props {
  label: string;
  hint: string;
  /** The names of the files chosen so far. */
  chosen: string[];
  multiple?: boolean;
  onPick(files: File[]): void;
}

/** The input covers the box, so the browser itself takes both clicks and drops. */
export function FilePicker({ label, hint, chosen, multiple, onPick }: Props) {
  return (
    <label className="wo-file-picker" data-chosen={chosen.length > 0 ? '' : undefined}>
      <FileUp size={22} strokeWidth={1.5} />
      <span>
        <b>{label}</b>
        <small>{chosen.join(', ') || hint}</small>
      </span>
      <input
        type="file"
        multiple={multiple}
        title=""
        onChange={({ target }) => {
          if (target.files?.length) onPick([...target.files]);
          // So that the same file can be picked again after it has been put right.
          target.value = '';
        }}
      />
    </label>
  );
}
