import { Button, Group, Loader, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { PreviewTag } from '../../../shared/encoding/draft';
import { userMemoryOf } from '../../../shared/encoding/job';
import { decodeEpc, identify } from '../../../shared/epc';
import { fromHex, type Hex } from '../../../shared/hex';
import { counted, formatCount } from '../../../shared/text';
import { HexText } from '../../common/hex-text';
import { ProblemAlert } from '../../common/problem-alert';
import { change, commonUserMemoryOf, INCOMPLETE, useDraft } from './draft';
import { EXAMPLE_PRODUCT } from './range-fields';
import { problemIn, type Previewed } from './use-preview';

function asText(epc: Hex): string | undefined {
  const text = String.fromCharCode(...fromHex(epc)).replace(/\0$/, '');
  return /^[ -~]+$/.test(text) ? `As text: ${text}` : undefined;
}

function TagCard({
  title,
  tag,
  userMemory,
}: {
  title: string;
  tag: PreviewTag;
  userMemory?: Hex;
}): ReactElement {
  const decoded = identify(tag.epc) && decodeEpc(tag.epc);
  return (
    <div className="encode-preview-tag" role="group" aria-label={title}>
      <Text size="xs" c="dimmed">
        {title}
        {tag.label && `: ${tag.label}`}
      </Text>
      <Text fw={600}>
        <HexText hex={tag.epc} />
      </Text>
      <Text size="sm">{decoded?.text ?? asText(tag.epc) ?? 'A private number, not GS1'}</Text>
      <Text size="xs" c="dimmed">
        {decoded?.tagUri}
      </Text>
      {userMemory && (
        <Text size="xs" lineClamp={2}>
          User memory: <HexText hex={userMemory} />
        </Text>
      )}
    </div>
  );
}

export function PreviewPanel({ preview, problem, isLoading }: Previewed): ReactElement {
  const draft = useDraft();
  const common = problemIn(() => commonUserMemoryOf(draft))
    ? undefined
    : userMemoryOf({ userMemory: commonUserMemoryOf(draft) });
  const isHint = problem?.code === INCOMPLETE;
  const { nextFree, rowProblems = [], rowProblemCount = 0 } = preview ?? {};
  return (
    <Paper component="section" aria-label="Preview" p="md" className="encode-scroll" tabIndex={0}>
      <Stack gap="sm">
        <Group gap="xs">
          <Title order={2} size="h3">
            Preview{preview && !problem && `: ${counted(preview.count, 'tag')}`}
          </Title>
          {isLoading && <Loader size="xs" role="status" aria-label="Checking" />}
        </Group>
        {isHint && (
          <Text size="sm" c="dimmed">
            {problem.message} The first and the last tag are then shown here.
          </Text>
        )}
        {isHint && draft.source === 'gs1' && draft.key === '' && draft.scheme === 'SGTIN-96' && (
          <Button variant="default" size="compact-sm" w="fit-content" onClick={() => change(EXAMPLE_PRODUCT)}>
            Fill in an example product
          </Button>
        )}
        <ProblemAlert problem={isHint ? undefined : problem}>
          {nextFree && (
            <Button
              variant="default"
              size="compact-sm"
              mt={6}
              onClick={() => change({ firstSerial: nextFree, step: 0 })}
            >
              Start at {nextFree}
            </Button>
          )}
        </ProblemAlert>
        {rowProblems.map(({ row, message, nextStep }) => (
          <Text key={row} size="sm">
            <b>Row {row}:</b> {message} {nextStep}
          </Text>
        ))}
        {rowProblemCount > rowProblems.length && (
          <Text size="sm">And {formatCount(rowProblemCount - rowProblems.length)} more.</Text>
        )}
        {!problem &&
          preview?.tags.map((tag, index) => (
            <TagCard
              key={tag.number}
              title={index === 0 ? 'First tag' : 'Last tag'}
              tag={tag}
              userMemory={tag.userMemory ?? common}
            />
          ))}
        {preview?.notes.map((note) => (
          <Text key={note} size="sm" c="var(--caution)">
            Note: {note}
          </Text>
        ))}
      </Stack>
    </Paper>
  );
}
