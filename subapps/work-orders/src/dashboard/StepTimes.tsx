import { localize } from '@orrery/sdk';
import { Link } from 'react-router-dom';
import { durationText } from '../app/duration.ts';
import { Panel } from '../app/Panel.tsx';
import { Empty } from '../app/States.tsx';
import { t } from './messages.ts';
import { shareText, type Figures } from './stats.ts';

/** The slowest steps come first, since they are the ones to look into. */
export function StepTimes({ stats, range, ordersWith }: Figures) {
  const steps = stats.steps.toSorted((one, other) => other.medianMs - one.medianMs);
  const longest = Math.max(1, ...steps.map(({ p90Ms }) => p90Ms));
  return (
    <Panel title={t('steps')}>
      {steps.length === 0 ? (
        <Empty text={t('noSteps')} />
      ) : (
        <div className="wo-figures-scroll">
          <table className="wo-figures">
            <thead>
              <tr>
                <th scope="col">{t('step')}</th>
                <td className="wo-spread-cell" />
                {(['median', 'p90', 'decided', 'met'] as const).map((title) => (
                  <th key={title} scope="col">
                    {t(title)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {steps.map(({ process, processName, node, name, count, medianMs, p90Ms, met, missed }) => {
                const filters = { process, passed: node, stepName: localize(name), decided: range };
                return (
                  <tr key={`${process} ${node}`}>
                    <th scope="row">
                      <Link to={ordersWith(filters)}>{localize(name)}</Link>
                      <small>{localize(processName)}</small>
                    </th>
                    <td className="wo-spread-cell">
                      <span className="wo-meter">
                        <i data-faint style={{ width: `${(100 * p90Ms) / longest}%` }} />
                        <i style={{ width: `${(100 * medianMs) / longest}%` }} />
                      </span>
                    </td>
                    <td>{durationText(medianMs)}</td>
                    <td>{durationText(p90Ms)}</td>
                    <td>
                      <Link to={ordersWith(filters)}>{count}</Link>
                    </td>
                    <td>
                      {met + missed > 0 ? (
                        <Link to={ordersWith({ ...filters, deadline: 'met' })}>{shareText({ met, missed })}</Link>
                      ) : (
                        '—'
                      )}
                    </td>
                  </tr>
                );
              })}
            </tbody>
          </table>
        </div>
      )}
    </Panel>
  );
}
