/** A `Content-Disposition` that downloads a file under a user's name for it, whatever that name holds. */
export function attachment(filename: string): string {
  const plain = filename.replace(/[^\w .()-]/g, '_');
  const escaped = [...Buffer.from(filename)].map((byte) => {
    const character = String.fromCharCode(byte);
    return /[\w.-]/.test(character) ? character : `%${byte.toString(16).padStart(2, '0').toUpperCase()}`;
  });
  return `attachment; filename="${plain}"; filename*=UTF-8''${escaped.join('')}`;
}
