import { say } from '@orrery/table-page';

/** A list's export, as an Excel workbook with the current filters. */
export const exportOf = (name: string) => ({ url: `/exports/${name}?format=xlsx`, permission: 'export' });

export const importButton = { label: say('Import', '导入'), action: 'import', permission: 'import' } as const;
