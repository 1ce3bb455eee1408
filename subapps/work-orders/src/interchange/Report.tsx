import { localize, saveFile } from '@orrery/sdk';
import { Button } from 'antd';
import { Download } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { Loading } from '../app/States.tsx';
import { FaultList } from '../editing/Inspector.tsx';
import { Section } from '../editing/Settings.tsx';
import { words } from '../editing/words.ts';
import type { Conversion } from './conversion.ts';

const ProcessDiagram = lazy(() => import('../diagram/ProcessDiagram.tsx'));

const elementOf = ({ id, name }: Conversion['notes'][number]) =>
  name && id && name !== id ? `${name} (${id})` : (id ?? name);

/** What became of a file: what could not be carried over as it was, what is left to do, and the drawing. */
export function Report({ conversion: { process, notes, faults } }: { conversion: Conversion }) {
  function saveNotes() {
    const lines = notes.map((note) => `${[elementOf(note), localize(note.message)].filter(Boolean).join(': ')}\n`);
    saveFile(new Blob(lines, { type: 'text/plain' }), `${process.key}-notes.txt`);
  }
  return (
    <>
      {notes.length > 0 && (
        <Section title={words(`What changed on the way (${notes.length})`, `转换说明（${notes.length}）`)} used>
          <ul className="wo-import-notes" aria-label={words('Notes', '转换说明')}>
            {notes.map((note, index) => (
              <li key={index}>
                <b>{elementOf(note)}</b> {localize(note.message)}
              </li>
            ))}
          </ul>
          <Button size="small" className="wo-add" icon={<Download size={14} />} onClick={saveNotes}>
            {words('Save these notes', '保存说明')}
          </Button>
        </Section>
      )}
      {faults.length > 0 && (
        <Section
          title={words(
            `Left to put right in the designer (${faults.length})`,
            `需在设计器中解决的问题（${faults.length}）`,
          )}
        >
          <FaultList faults={faults} />
        </Section>
      )}
      {process.nodes.length > 0 && (
        <Section title={words('Diagram', '流程图')}>
          <Suspense fallback={<Loading />}>
            <ProcessDiagram drawing={process} fields={process.form.fields} />
          </Suspense>
        </Section>
      )}
    </>
  );
}
