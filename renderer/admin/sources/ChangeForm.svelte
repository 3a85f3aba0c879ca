<script lang="ts">
  import { untrack } from 'svelte'
  import type { SourceView } from '../../../shared/sources/sources.ts'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import More from '../../ui/More.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import { checkInsHint } from './kinds.ts'

  const { source, ondone }: { source: SourceView; ondone: (saved?: SourceView) => Promise<void> } = $props()
  const before = untrack(() => {
    const { name, paused, checkIns = false, subevent = '', checkInList = '' } = source
    return { name, paused, checkIns, subevent, checkInList, url: '', token: '' }
  })
  const typed = $state({ ...before })

  async function save(): Promise<void> {
    // Only what changed is sent, so that an edit at another screen stays.
    const changes = Object.entries(typed).filter(([name, value]) => value !== Reflect.get(before, name))
    const body = Object.fromEntries(changes.map(([name, value]) => [name, value === '' ? null : value]))
    await ondone(await staff.call('PATCH /v1/sources/:id', { id: source.id, body }))
  }

  async function remove(): Promise<void> {
    await staff.call('DELETE /v1/sources/:id', { id: source.id })
    await ondone()
  }
</script>

<Form submitLabel={m.sources_save()} onsubmit={save}>
  <Field label={m.sources_name()} name="name" required maxlength={100} bind:value={typed.name} />
  {#if source.kind === 'url'}
    <Field
      label={m.sources_new_link()}
      hint={m.sources_kept_hint()}
      name="url"
      type="url"
      bind:value={typed.url}
    />
  {:else}
    <Field
      label={m.sources_new_token()}
      hint={m.sources_kept_hint()}
      name="token"
      type="password"
      autocomplete="new-password"
      bind:value={typed.token}
    />
    <Switch label={m.sources_check_ins()} hint={checkInsHint(source.kind)} bind:checked={typed.checkIns} />
  {/if}
  <Switch label={m.sources_pause()} hint={m.sources_pause_hint()} bind:checked={typed.paused} />
  {#if source.kind === 'pretix'}
    <More label={m.sources_advanced()} open={source.failure?.cause === 'date_needed'}>
      <Field
        label={m.sources_date()}
        hint={m.sources_date_hint()}
        name="subevent"
        inputmode="numeric"
        pattern="\d*"
        bind:value={typed.subevent}
      />
      <Field
        label={m.sources_check_in_list()}
        hint={m.sources_check_in_list_hint()}
        name="checkInList"
        inputmode="numeric"
        pattern="\d*"
        bind:value={typed.checkInList}
      />
    </More>
  {/if}
</Form>
<div>
  <ConfirmButton
    label={m.sources_remove()}
    title={m.sources_remove_title({ name: source.name })}
    text={m.sources_remove_text()}
    onconfirm={remove}
  />
</div>
