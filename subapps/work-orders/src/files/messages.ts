import { defineMessages } from '@orrery/sdk';

export const t = defineMessages({
  en: {
    attach: 'Attach files',
    addImages: 'Add images',
    drop: 'or drop them here',
    remove: 'Remove {name}',
    sending: 'Uploading {name}',
    tooMany: '{name} was left out: at most {most} can be attached.',
    notImage: '{name} is not a PNG, JPEG, GIF or WebP image.',
    failed: '{name}: {reason}',
  },
  'zh-CN': {
    attach: '添加附件',
    addImages: '添加图片',
    drop: '或拖放到此处',
    remove: '移除 {name}',
    sending: '正在上传 {name}',
    tooMany: '未添加 {name}：最多 {most} 个文件。',
    notImage: '{name} 不是 PNG、JPEG、GIF 或 WebP 图片。',
    failed: '{name}：{reason}',
  },
});
