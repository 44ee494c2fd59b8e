export function writeBundle(_folder: string): void {}
