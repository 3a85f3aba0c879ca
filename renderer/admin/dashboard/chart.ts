import uPlot from 'uplot'
import 'uplot/dist/uPlot.min.css'
import { numberText } from '../../ui/numbers.ts'

export const CHART_HEIGHT = 220

const WHOLE_STEPS = [1, 10, 100, 1000, 10_000, 100_000].flatMap((power) => [power, 2 * power, 5 * power])
const LABEL_STEPS = [1, 2, 3, 4, 6, 12, 24]

export interface Bar {
  label: string
  count: number
}

/** Bars stand at 0, 1, 2… and carry their own labels, so the chart needs to know nothing of time zones. */
export function barChart(element: HTMLElement, bars: () => Bar[], onpoint: (index?: number) => void): uPlot {
  const style = getComputedStyle(element)
  const colour = (name: string): string => style.getPropertyValue(name)
  const axis = { stroke: colour('--ink-soft'), font: `12px ${style.fontFamily}`, ticks: { show: false } }
  return new uPlot(
    {
      width: element.clientWidth,
      height: CHART_HEIGHT,
      padding: [10, 12, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      hooks: { setCursor: [({ cursor }) => onpoint(cursor.idx ?? undefined)] },
      scales: {
        x: { time: false, range: (_chart, first, last) => [first - 0.6, last + 0.6] },
        y: { range: (_chart, _least, most) => [0, Math.max(4, most * 1.08)] },
      },
      axes: [
        {
          ...axis,
          size: 28,
          grid: { show: false },
          incrs: LABEL_STEPS,
          space: () => 20 + 7 * (bars()[0]?.label.length ?? 0),
          values: (_chart, places) => places.map((place) => bars()[place]?.label ?? ''),
        },
        {
          ...axis,
          size: (_chart, labels: string[] | null) => 16 + 7 * (labels?.at(-1)?.length ?? 0),
          grid: { stroke: colour('--line'), width: 1 },
          incrs: WHOLE_STEPS,
          space: 40,
          values: (_chart, counts) => counts.map(numberText),
        },
      ],
      series: [
        {},
        {
          fill: () => colour('--brand'),
          width: 0,
          points: { show: false },
          paths: uPlot.paths.bars?.({ size: [0.72, 44], radius: 0.18 }),
        },
      ],
    },
    [[], []],
    element,
  )
}
