// node docs/examples/read-tags.mjs tcp://127.0.0.1:PORT
import { connect, isReaderError, toHex } from 'readpoint-studio';

let reader;
try {
  const connection = await connect(process.argv[2] ?? '');
  reader = connection.reader;
  console.log(`${connection.identity.model} at ${await reader.radio.getPowerMw()} mW`);

  // Stream five rounds; with 0 it runs until stream.stop().
  const source = reader.source('Source_0');
  await source.set('readCycles', 5);
  const counts = new Map();
  const stream = await source.startInventory({
    onReads: (reads) => reads.forEach(({ id }) => counts.set(id, (counts.get(id) ?? 0) + 1)),
  });
  const end = await stream.done;
  if (end.reason === 'failed') throw end.error;

  for (const [epc, count] of counts) {
    const chip = await source.gen2.read(epc, { bank: 'tid', addressBytes: 0, lengthBytes: 4 });
    console.log(`${epc}: ${count} reads, chip ${toHex(chip)}`);
  }
} catch (error) {
  if (!isReaderError(error)) throw error;
  console.error(`${error.code}: ${error.message} ${error.nextStep}`);
  process.exitCode = 1;
} finally {
  await reader?.close();
}
