// The ceiling: node:http sending the bytes and headers of one page.
import { createServer } from 'node:http';

const [url, port] = process.argv.slice(2);
const page = await fetch(url, { headers: { 'accept-encoding': 'identity' } });
const body = Buffer.from(await page.arrayBuffer());
const headers = [...page.headers]
  .filter(([name]) => !['date', 'connection', 'keep-alive'].includes(name))
  .flat();

createServer((_, response) => response.writeHead(200, headers).end(body)).listen(port, '127.0.0.1');
