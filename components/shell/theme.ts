export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

const STORAGE_KEY = 'gendeck.theme';

/** Runs before the first paint, so that a chosen theme never flashes the other. */
export const THEME_SCRIPT = `try{document.documentElement.dataset.theme=localStorage.getItem('${STORAGE_KEY}')||'system'}catch{}`;

export const currentTheme = () => THEMES.find((theme) => theme === document.documentElement.dataset.theme) ?? 'system';

export function applyTheme(theme: Theme) {
  document.documentElement.dataset.theme = theme;
  try {
    localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // Where storage is blocked, the choice lasts until the page is closed.
  }
}
