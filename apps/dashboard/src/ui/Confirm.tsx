import type { UseMutationResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Dialog } from './Dialog.tsx';
import { Form } from './Form.tsx';

interface Props {
  title: string;
  verb: string;
  action: UseMutationResult<unknown, Error, void>;
  onDone?(): void;
  onClose(): void;
  children: ReactNode;
}

export function Confirm({ title, verb, action, onDone, onClose, children }: Props): ReactNode {
  const onSuccess = (): void => {
    onClose();
    onDone?.();
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <Form
        submitLabel={verb}
        action={action}
        onCancel={onClose}
        onSubmit={() => action.mutate(undefined, { onSuccess })}
      >
        <div className="wrap">{children}</div>
      </Form>
    </Dialog>
  );
}
