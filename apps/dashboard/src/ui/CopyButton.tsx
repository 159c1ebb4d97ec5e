import { Check, Copy, type LucideIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { copy } from './clipboard.ts';
import { IconButton } from './IconButton.tsx';

const CONFIRM_MS = 1500;

interface Props {
  label: string;
  /** Called on the click, so that large text is not made for nothing. */
  text(): string | Promise<string>;
  showLabel?: boolean;
  icon?: LucideIcon;
}

export function CopyButton({ label, text, showLabel = false, icon = Copy }: Props): ReactNode {
  const [copied, setCopied] = useState(false);
  const Icon = copied ? Check : icon;
  const onClick = async (): Promise<void> => {
    setCopied(await copy(await text()));
    setTimeout(() => setCopied(false), CONFIRM_MS);
  };
  if (!showLabel) return <IconButton icon={Icon} label={copied ? 'Copied' : label} onClick={onClick} />;
  return (
    <button type="button" onClick={onClick}>
      <Icon />
      {label}
    </button>
  );
}
