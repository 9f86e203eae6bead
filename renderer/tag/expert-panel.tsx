import { Divider, Group, Stack, Text, TextInput, Title } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { hexWords, isHexBytes } from '../../shared/hex';
import { call } from '../common/ipc';
import { ActionButton } from './action-button';
import { RowNumber } from './row-number';
import { typedHex } from './password-field';
import { askThenApply, useTag, work } from './tag-store';

const MAX_BYTES = 128;

function CustomCommand(): ReactElement {
  const [code, setCode] = useState('');
  const [text, setText] = useState('');
  const [replyBytes, setReplyBytes] = useState(0);
  const subCommand = typedHex(code, 2);
  const data = text.replace(/\s/g, '').toUpperCase();
  const isData = isHexBytes(data) && data.length <= MAX_BYTES * 2;
  const send = (): void =>
    askThenApply(
      { kind: 'custom', subCommand: parseInt(subCommand!, 16), data, replyBytes },
      {
        title: `Send custom command ${subCommand}?`,
        confirmLabel: 'Send it',
        body: 'The studio cannot tell what this command does, nor check it afterwards. It may change the tag for good.',
      },
    );
  return (
    <Group gap="xs" align="end">
      <TextInput
        w={130}
        label="Sub-command"
        placeholder="2 hex digits"
        classNames={{ input: 'hex' }}
        value={code}
        onChange={({ target }) => setCode(target.value)}
      />
      <TextInput
        flex={1}
        label="Data in hex"
        classNames={{ input: 'hex' }}
        error={!isData}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <RowNumber
        size="sm"
        isWhole
        w={110}
        label="Reply bytes"
        min={0}
        max={MAX_BYTES}
        value={replyBytes}
        onChange={setReplyBytes}
      />
      <ActionButton
        variant="default"
        whyNot={
          (!subCommand && 'Enter the sub-command as two hex digits.') ||
          (!isData && `The data must be whole bytes of hex, ${MAX_BYTES} at most.`) ||
          (Number.isNaN(replyBytes) && `The reply can have 0 to ${MAX_BYTES} bytes.`)
        }
        onClick={send}
      >
        Send…
      </ActionButton>
    </Group>
  );
}

export function ExpertPanel(): ReactElement {
  const readerId = useTag((state) => state.readerId);
  const [answer, setAnswer] = useState('');
  const query = async (): Promise<void> =>
    setAnswer((await call('tags.query', { readerId })) ? 'A tag answered.' : 'No tag answered.');
  const queryAck = async (): Promise<void> => {
    const id = await call('tags.queryAck', { readerId });
    setAnswer(id === undefined ? 'No tag answered.' : `First to answer: ${hexWords(id).join(' ')}`);
  };
  return (
    <Stack gap="xs">
      <Title order={2} size="h3">
        Custom command
      </Title>
      <Text size="sm" c="dimmed">
        Runs one of the reader's chip routines on this tag, with the access password that is in use. The
        sub-command is the reader's number for it, not the Gen2 code.
      </Text>
      <CustomCommand />
      <Divider my="xs" />
      <Title order={2} size="h3">
        Query and QueryAck
      </Title>
      <Text size="sm" c="dimmed">
        Both ask the whole field, not just this tag, and change nothing.
      </Text>
      <Group gap="xs">
        <ActionButton variant="default" onClick={() => work('Asking the field', query)}>
          Query
        </ActionButton>
        <ActionButton variant="default" onClick={() => work('Asking the field', queryAck)}>
          QueryAck
        </ActionButton>
        <Text size="sm" role="status" className="figure">
          {answer}
        </Text>
      </Group>
    </Stack>
  );
}
