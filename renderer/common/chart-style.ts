// Props that make every recharts chart look alike, in both themes.

export const CHART_GRID = { stroke: 'var(--line)', vertical: false } as const;

export const CHART_AXIS = {
  stroke: 'var(--line)',
  tickLine: false,
  tick: { fill: 'var(--mantine-color-dimmed)', fontSize: 11 },
} as const;

export const CHART_TOOLTIP = {
  isAnimationActive: false,
  contentStyle: {
    background: 'var(--surface)',
    border: '1px solid var(--line)',
    borderRadius: 8,
    fontSize: 12,
    padding: '4px 8px',
  },
  itemStyle: { padding: 0 },
} as const;
