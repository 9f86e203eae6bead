import { BrowserWindow } from 'electron';
import type { Html } from '../services/files/html';
import { withDocument } from './app-protocol';

/** A4 unless the page's own `@page` rule says otherwise. */
export async function renderPdf(page: Html): Promise<Buffer> {
  const window = new BrowserWindow({
    show: false,
    webPreferences: { sandbox: true, contextIsolation: true, spellcheck: false },
  });
  try {
    await withDocument(page.source, (url) => window.loadURL(url));
    return await window.webContents.printToPDF({
      pageSize: 'A4',
      printBackground: true,
      preferCSSPageSize: true,
    });
  } finally {
    window.destroy();
  }
}
