import { convertProcess, readFormFile, type Conversion, type ConvertOptions } from '@orrery/process-formats';
import { FileError, say, type FileErrorCode, type Message } from '@orrery/tables';

interface Upload {
  name: string;
  /** In base64. */
  content: string;
}

export type Uploads = Omit<ConvertOptions, 'forms'> & { file: Upload; forms: Upload[] };

/** Plain data, since an error loses its class on its way out of a thread. */
export type Outcome = { conversion: Conversion } | { refusal: { code: FileErrorCode; path: string; message: Message } };

export async function convertUploads({ file, forms, ...options }: Uploads): Promise<Outcome> {
  let reading = { path: 'file', name: file.name };
  const open = (path: string, { name, content }: Upload) => {
    reading = { path, name };
    return Buffer.from(content, 'base64');
  };
  try {
    const templates = forms.map((form, place) => readFormFile(open(`forms.${place}`, form), options));
    return { conversion: await convertProcess(open('file', file), { ...options, forms: templates }) };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const { path, name } = reading;
    const message = say(`${name}: ${error.detail.en}`, `${name}：${error.detail['zh-CN']}`);
    return { refusal: { code: error.code, path, message } };
  }
}
