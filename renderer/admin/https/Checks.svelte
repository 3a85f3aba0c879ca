<script lang="ts">
  import type { CheckLine, CheckReport, HttpsStatus } from '../../../shared/operations/https.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import Line from '../parts/Line.svelte'

  interface Props {
    of: 'public-url' | 'certificate'
    status: HttpsStatus
    onreport?: (report: CheckReport) => void
  }

  const { of, status, onreport }: Props = $props()

  const action = new Action()
  let report = $state.raw<CheckReport>()

  async function check(): Promise<void> {
    report = undefined
    report = await staff.call('POST /v1/https/checks', { query: { of } })
    onreport?.(report)
  }

  function advice({ problem }: CheckLine, { url }: CheckReport): string | undefined {
    if (!problem) return undefined
    if (of === 'public-url' && status.source === 'relay') return m.https_fix_relay()
    const facts = { name: new URL(url).hostname, address: status.lanAddress ?? '…', port: status.port }
    return m[`https_fix_${problem}`](facts)
  }
</script>

<div>
  <Button onclick={() => action.run(check)} aria-busy={action.busy}>
    {action.busy ? m.https_checking() : m.https_check()}
  </Button>
  <div aria-live="polite">
    {#if report}
      <ul>
        {#each report.lines as line (line.check)}
          <Line
            result={line.result}
            label={m[`https_check_${line.check}`]()}
            detail={line.detail}
            advice={advice(line, report)}
          />
        {/each}
      </ul>
    {/if}
  </div>
</div>
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}

<style>
  ul {
    margin: 1rem 0 0;
    padding: 0.75rem 0 0;
    border-top: 1px solid var(--line);
  }
</style>
