import type { Field, Values } from '@orrery/actions';
import { portal } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import type { Answer } from '../app/api.ts';
import { CodeInput } from './CodeInput.tsx';

export type Hook = Answer<'/api/work-orders/hooks/{key}'>;

export const KINDS = {
  webhook: say('Webhook', 'Webhook'),
  python: say('Python script', 'Python 脚本'),
  shell: say('Shell script', 'Shell 脚本'),
};
export const KIND = say('Kind', '类型');

export const mayTouch = ({ kind }: Pick<Hook, 'kind'>) => kind === 'webhook' || portal.can('design-hook-script');

const isWebhook = ({ kind }: Values) => kind === 'webhook';
const isScript = (values: Values) => !isWebhook(values);

export function newSecret(): string {
  return `whsec_${btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(32))))}`;
}

export function hookFields(scriptsAreOn: boolean): Field[] {
  const kinds = Object.entries(KINDS).map(([value, label]) => ({
    value,
    label,
    disabled: value !== 'webhook' && !(scriptsAreOn && mayTouch({ kind: 'shell' })),
  }));
  const off = say('Scripts are off until an operator turns them on.', '脚本需由运维人员启用后才能使用。');
  return [
    { key: 'kind', label: KIND, type: 'radio', options: kinds, required: true, help: scriptsAreOn ? undefined : off },
    { key: 'url', label: say('Address', '接收地址'), placeholder: 'https://', required: true, when: isWebhook },
    {
      key: 'secret',
      label: say('Signing secret', '签名密钥'),
      required: true,
      when: isWebhook,
      help: say(
        'Give it to the receiver, who checks the Standard Webhooks signature with it.',
        '请交给接收方，用于校验 Standard Webhooks 签名。',
      ),
    },
    {
      key: 'script',
      label: say('Script', '脚本'),
      type: 'custom',
      component: CodeInput,
      props: { rows: 10 },
      required: true,
      when: isScript,
      help: say(
        'It reads the order as JSON on standard input. A last line of {"data": {…}} sets fields at a hook step.',
        '脚本从标准输入读取 JSON 格式的工单。在钩子步骤中，最后一行输出 {"data": {…}} 可写入字段。',
      ),
    },
    {
      key: 'ferryArgument',
      label: say("Also pass ferry's argument", '同时传入 ferry 格式的参数'),
      type: 'switch',
      when: isScript,
    },
    {
      key: 'timeoutSeconds',
      label: say('Time limit in seconds', '时限（秒）'),
      type: 'number',
      min: 1,
      max: 600,
      required: true,
      half: true,
    },
    { key: 'retries', label: say('Retries', '重试次数'), type: 'number', min: 0, max: 20, required: true, half: true },
  ];
}

function isObject(text: unknown): boolean {
  try {
    const value: unknown = JSON.parse(String(text));
    return typeof value === 'object' && value !== null && !Array.isArray(value);
  } catch {
    return false;
  }
}

export const sampleField: Field = {
  key: 'sample',
  label: say('Form values', '表单数据'),
  type: 'custom',
  component: CodeInput,
  props: { rows: 4 },
  required: true,
  check: (text) =>
    isObject(text)
      ? undefined
      : say('Give a JSON object, as {"amount": 100}.', '请输入 JSON 对象，如 {"amount": 100}。'),
};
