<script lang="ts">
  import type { CheckReport, HttpsStatus } from '../../../shared/operations/https.ts'
  import Card from '../../ui/Card.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import QrCode from '../../ui/QrCode.svelte'
  import Checks from './Checks.svelte'
  import Line from '../parts/Line.svelte'

  const { status }: { status: HttpsStatus } = $props()

  const { publicUrl, source, certificate } = $derived(status)
  const secure = $derived(publicUrl.startsWith('https:'))
  const closed = $derived(!status.phoneAccess && (source === 'address' || source === 'certificate'))
  const expired = $derived(source === 'certificate' && certificate?.state === 'expired')
  const fault = $derived(closed ? m.https_fix_not_listening() : expired ? m.https_fix_expired() : undefined)

  // An https address proves nothing until it has been checked.
  const subject = $derived(publicUrl + certificate?.expiresAt)
  let checked = $state.raw<{ subject: string; result: 'ok' | 'failed' }>()
  const result = $derived(
    fault ? 'failed' : !secure ? 'ok' : checked?.subject === subject ? checked.result : 'skipped',
  )

  function onreport({ lines }: CheckReport): void {
    checked = { subject, result: lines.some((line) => line.result === 'failed') ? 'failed' : 'ok' }
  }
</script>

<Card title={m.https_today()}>
  <div class="today">
    <div class="facts">
      <p><code>{publicUrl}</code><br /><span>{m[`https_source_${source}`]()}</span></p>
      <ul>
        <Line result="ok" label={m.https_works_codes()} />
        <Line {result} label={m.https_works_web()} advice={fault} />
        <Line
          result={secure ? result : 'failed'}
          label={m.https_works_apps()}
          advice={secure ? undefined : m.https_fix_plain_http()}
        />
      </ul>
    </div>
    {#if !closed}
      <figure>
        <QrCode text="{publicUrl}/wallet" label={m.https_try_label()} />
        <figcaption>{m.https_try()}</figcaption>
      </figure>
    {/if}
  </div>
  {#if secure}{#key subject}<Checks of="public-url" {status} {onreport} />{/key}{/if}
</Card>

<style>
  .today {
    display: flex;
    flex-wrap: wrap;
    gap: 1rem 2rem;
  }
  .facts {
    display: grid;
    flex: 1 1 18rem;
    gap: 1rem;
    align-content: start;
  }
  code {
    font-size: 1.15rem;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  span,
  figcaption {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
  ul,
  figure {
    margin: 0;
    padding: 0;
  }
  figure {
    width: 11rem;
    text-align: center;
  }
</style>
