import { Moon, Sun, SunMoon } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import { IconButton } from '../ui/IconButton.tsx';

const KEY = 'wstap.theme';
const THEMES = {
  system: { icon: SunMoon, next: 'light' },
  light: { icon: Sun, next: 'dark' },
  dark: { icon: Moon, next: 'system' },
} as const;

type Theme = keyof typeof THEMES;

function savedTheme(): Theme {
  const saved = localStorage.getItem(KEY);
  return saved === 'light' || saved === 'dark' ? saved : 'system';
}

export function ThemeButton(): ReactNode {
  const [theme, setTheme] = useState(savedTheme);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
    localStorage.setItem(KEY, theme);
  }, [theme]);
  const { icon, next } = THEMES[theme];
  return (
    <IconButton icon={icon} label={`Theme: ${theme}. Switch to ${next}`} onClick={() => setTheme(next)} />
  );
}
