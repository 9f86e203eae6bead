import { createTheme, type CSSVariablesResolver, type MantineColorSchemeManager } from '@mantine/core';

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontFamilyMonospace: '"JetBrains Mono Variable", ui-monospace, monospace',
  primaryColor: 'cyan',
  primaryShade: 9,
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.35rem' }, h2: { fontSize: '1.1rem' }, h3: { fontSize: '0.95rem' } },
  },
  colors: {
    dark: [
      '#dde3ea',
      '#c0c9d3',
      '#a3aebb',
      '#76828f',
      '#3a444f',
      '#2d353f',
      '#252c35',
      '#1c2229',
      '#14181d',
      '#0e1115',
    ],
    // The two darkest shades fill buttons and badges, and must carry white text.
    cyan: [
      '#e3fafc',
      '#d0f0f5',
      '#99e9f2',
      '#66d9e8',
      '#3bc9db',
      '#22b8cf',
      '#15aabf',
      '#1098ad',
      '#0c7e92',
      '#0b7285',
    ],
    green: [
      '#ebfbee',
      '#d3f9d8',
      '#b2f2bb',
      '#8ce99a',
      '#69db7c',
      '#51cf66',
      '#40c057',
      '#2f9e44',
      '#238036',
      '#1d7031',
    ],
    yellow: [
      '#fff9db',
      '#fff3bf',
      '#ffec99',
      '#ffe066',
      '#ffd43b',
      '#fcc419',
      '#e9a800',
      '#c48700',
      '#996600',
      '#805300',
    ],
    red: [
      '#fff5f5',
      '#ffe3e3',
      '#ffc9c9',
      '#ffa8a8',
      '#ff8787',
      '#ff6b6b',
      '#f03e3e',
      '#e03131',
      '#c92a2a',
      '#b42323',
    ],
  },
  components: {
    Paper: { defaultProps: { withBorder: true } },
    Badge: { defaultProps: { variant: 'light', tt: 'none', fw: 600 } },
    Tooltip: {
      defaultProps: {
        multiline: true,
        maw: 320,
        openDelay: 300,
        events: { hover: true, focus: true, touch: false },
      },
    },
    Modal: {
      defaultProps: { centered: true, closeButtonProps: { 'aria-label': 'Close' } },
      styles: { title: { fontWeight: 600 } },
    },
    // A `header` here would be a second banner to a screen reader.
    ModalHeader: { defaultProps: { role: 'none' } },
    Drawer: {
      defaultProps: { closeButtonProps: { 'aria-label': 'Close' } },
      styles: { title: { fontWeight: 600 } },
    },
    // Mantine's placeholder for the focus, and its scroll area, are children that a menu or a list box may not have.
    Menu: { defaultProps: { withInitialFocusPlaceholder: false, shadow: 'md' } },
    Select: {
      defaultProps: { allowDeselect: false, withScrollArea: false },
      styles: { options: { maxHeight: 220, overflowY: 'auto' }, input: { textOverflow: 'ellipsis' } },
    },
  },
});

/** Mantine's greys for secondary text are too faint to read from across a room. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#566270',
    '--mantine-color-placeholder': '#6b7683',
    '--mantine-color-text': '#18212b',
    '--mantine-color-error': '#b42323',
    '--mantine-color-cyan-light-color': '#09606f',
  },
  dark: { '--mantine-color-placeholder': '#8f9ba8', '--mantine-color-error': '#ff8787' },
});

/** The choice is kept in the studio's preferences, not in the page's storage. */
export const noStoredColorScheme: MantineColorSchemeManager = {
  get: (fallback) => fallback,
  set: () => undefined,
  subscribe: () => undefined,
  unsubscribe: () => undefined,
  clear: () => undefined,
};
