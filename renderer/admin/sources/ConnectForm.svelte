<script lang="ts">
  import type { z } from 'zod'
  import type { NewSource, SourceKind, SourceView } from '../../../shared/sources/sources.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import More from '../../ui/More.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import { checkInsHint, KINDS, pretixPlace } from './kinds.ts'

  const { eventId, ondone }: { eventId: string; ondone: (saved: SourceView) => Promise<void> } = $props()
  const options = (Object.keys(KINDS) as SourceKind[]).map((value) => ({ value, label: KINDS[value].name() }))
  const blank = { link: '', event: '', token: '', checkIns: true }
  let kind = $state<SourceKind>('pretix')
  let typed = $state({ ...blank })

  // One shop's key must not be sent to another.
  function choose(chosen: SourceKind): void {
    kind = chosen
    typed = { ...blank }
  }

  function settings(): z.input<typeof NewSource> {
    const { link, event, token, checkIns } = typed
    if (kind === 'url') return { kind, url: link.trim() }
    if (kind !== 'pretix') return { kind, url: link.trim() || undefined, event, token, checkIns }
    const place = pretixPlace(link)
    if (!place) throw new Error(m.sources_link_pretix_wrong())
    return { kind, ...place, token, checkIns }
  }

  async function connect(): Promise<void> {
    await ondone(await staff.call('POST /v1/events/:id/sources', { id: eventId, body: settings() }))
  }
</script>

<Form submitLabel={m.sources_connect()} onsubmit={connect}>
  <Select label={m.sources_kind()} {options} bind:value={() => kind, choose} />
  {#if kind === 'url'}
    <Field
      label={m.sources_link()}
      hint={m.sources_link_hint()}
      name="url"
      type="url"
      required
      bind:value={typed.link}
    />
  {:else}
    {#if kind === 'pretix'}
      <Field
        label={m.sources_link_pretix()}
        hint={m.sources_link_pretix_hint()}
        name="url"
        inputmode="url"
        required
        bind:value={typed.link}
      />
    {:else}
      <Field
        label={m.sources_event()}
        hint={KINDS[kind].eventHint?.()}
        name="event"
        required
        bind:value={typed.event}
      />
    {/if}
    <Field
      label={m.sources_token()}
      hint={KINDS[kind].tokenHint?.()}
      name="token"
      type="password"
      autocomplete="new-password"
      required
      bind:value={typed.token}
    />
    <Switch label={m.sources_check_ins()} hint={checkInsHint(kind)} bind:checked={typed.checkIns} />
    {#if kind !== 'pretix'}
      <More label={m.sources_advanced()}>
        <Field
          label={m.sources_address()}
          hint={m.sources_address_hint()}
          name="url"
          type="url"
          bind:value={typed.link}
        />
      </More>
    {/if}
  {/if}
</Form>
