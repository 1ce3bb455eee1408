import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import type { Field } from '@orrery/workflow/form';

const NAMES = {
  key: say('Key', '标识'),
  type: say('Kind', '类型'),
  label: say('Label', '标题'),
  help: say('Help text', '帮助文字'),
  placeholder: say('Placeholder', '占位文字'),
  required: say('Required', '必填'),
  default: say('Default', '默认值'),
  showWhen: say('Show only when', '显示条件'),
  span: say('Width', '宽度'),
  min: say('Lower limit', '下限'),
  max: say('Upper limit', '上限'),
  decimals: say('Decimals', '小数位数'),
  unit: say('Unit', '单位'),
  pattern: say('Pattern', '格式规则'),
  patternMessage: say('Message when it does not match', '不匹配时的提示'),
  format: say('Must be', '内容类型'),
  options: say('Options', '选项'),
  dictionary: say('Options from a dictionary', '从字典读取选项'),
  multiple: say('Several may be chosen', '可多选'),
  withTime: say('With the time of day', '包含时间'),
  of: say('A range of', '区间类型'),
  earliest: say('Earliest', '最早'),
  latest: say('Latest', '最晚'),
  fields: say('Fields', '字段'),
} satisfies Record<keyof Field, unknown>;

/** What the designer, and the comparison of versions, call a field's setting. */
export const fieldSetting = (key: keyof Field) => localize(NAMES[key]);
