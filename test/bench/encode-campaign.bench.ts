// The fault campaign at full length: `npm run bench -- encode-campaign [ENCODES [SEED [MODEL]]]`.
import { judge } from '../unit/campaign/judge';
import { runCampaign } from '../unit/campaign/operator';

const [encodes = '100000', seed = '1', chosen] = process.argv.slice(2);

async function main() {
  for (const model of chosen ? [chosen] : ['A528B', 'R1260I']) {
    const campaign = await runCampaign({ model, encodes: Number(encodes), seed: Number(seed) });
    const { labels, passes, stops, writtenOff, struck } = campaign;
    const found = judge(campaign);
    const neighbours = labels.filter(({ presented }) => !presented);
    const figures = {
      passed: passes.length,
      ...found,
      stops: stops.length,
      writtenOff: writtenOff.length,
      labelsLost: labels.filter(({ lost }) => lost).length,
      neighbours: neighbours.length,
      caughtPlaceholders: neighbours.filter(({ before, after }) => before.epc !== after.epc).length,
    };
    console.log(
      JSON.stringify({
        model,
        seed,
        ...figures,
        struck,
        reasons: [...new Set(stops.map(({ message }) => message))],
      }),
    );
    const isMissed = Object.values(found).some(Boolean) || stops.length >= passes.length / 1000;
    if (isMissed || passes.length < Number(encodes)) process.exitCode = 1;
  }
}

void main();
