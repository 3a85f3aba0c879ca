<script lang="ts">
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import type { ManifestView } from '../../../shared/issuer/applications.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import QrCode from '../../ui/QrCode.svelte'
  import Copyable from '../../ui/Copyable.svelte'

  interface Props {
    manifest: ManifestView
    events: VenueEvent[]
    onedit: () => void
    onremove: () => Promise<void>
  }

  const { manifest, events, onedit, onremove }: Props = $props()

  const STATES = ['waiting', 'approved', 'rejected'] as const
  const { yields, review, open, counts } = $derived(manifest)
  const link = $derived(yields.type === 'pass' ? manifest.walletUrl : manifest.url)
  const facts = $derived(
    yields.type === 'pass'
      ? [events.find(({ id }) => id === yields.eventId)?.name, yields.tier]
      : [yields.configurationId],
  )
</script>

<Card title={manifest.name}>
  {#snippet aside()}
    <Badge tone={open ? 'success' : 'warning'}>
      {open ? m.applications_takes() : m.applications_closed()}
    </Badge>
  {/snippet}
  <div class="sides">
    <div class="facts">
      <p>{[...facts, m[`applications_by_${review.by}`]()].filter(Boolean).join(' · ')}</p>
      <dl>
        {#each STATES as state (state)}
          <div>
            <dt>{m[`applications_state_${state}`]()}</dt>
            <dd>{counts[state]}</dd>
          </div>
        {/each}
      </dl>
      <Copyable label={m.applications_link()} text={link} />
      <ButtonRow>
        <Button onclick={onedit}>{m.applications_edit()}</Button>
        <ConfirmButton
          label={m.applications_remove()}
          title={manifest.name}
          text={m.applications_remove_text()}
          onconfirm={onremove}
        />
      </ButtonRow>
    </div>
    <div class="code"><QrCode text={link} label={m.applications_code(manifest)} /></div>
  </div>
</Card>

<style>
  .sides {
    display: flex;
    flex-wrap: wrap;
    gap: 1.5rem;
  }
  .facts {
    display: grid;
    flex: 1 1 18rem;
    gap: 1rem;
  }
  .code {
    width: 14rem;
  }
  dl {
    display: flex;
    gap: 2rem;
    margin: 0;
  }
  p,
  dt {
    color: var(--ink-soft);
  }
  dd {
    margin: 0;
    font-size: 1.5rem;
    font-weight: 700;
  }
</style>
