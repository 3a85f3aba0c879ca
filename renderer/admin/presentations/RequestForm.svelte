<script lang="ts">
  import { untrack } from 'svelte'
  import {
    type PresentationConfiguration,
    REQUEST_LIFETIME,
    SESSION_PLACEHOLDER,
  } from '../../../shared/verifier/presentations.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { Edit } from '../../ui/edit.ts'
  import { jsonFault } from '../../ui/errors.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import TextArea from '../../ui/TextArea.svelte'
  import Group from '../../ui/Group.svelte'
  import type { Catalogue } from '../parts/query/catalogue.ts'
  import QueryFields from '../parts/query/QueryFields.svelte'
  import { bodyOf, draftOf } from './request-draft.ts'

  interface Props {
    catalogue: Catalogue
    /** Without one, it makes a new request. */
    saved?: PresentationConfiguration
    takenIds: string[]
    onsaved: (id: string) => Promise<void>
    oncancel: () => void
  }

  const NAME = { autocapitalize: 'none', spellcheck: false, autocomplete: 'off' } as const

  const { catalogue, saved, takenIds, onsaved, oncancel }: Props = $props()
  let draft = $state(untrack(() => draftOf(saved)))

  function body(): ReturnType<typeof bodyOf> {
    try {
      return bodyOf(draft, saved)
    } catch (cause) {
      throw new Error(m.doors_not_json({ problem: jsonFault(cause) }), { cause })
    }
  }

  const edit = new Edit(body)

  async function save(): Promise<void> {
    // The route would silently replace a request that has the same id.
    if (!saved && takenIds.includes(draft.id)) throw new Error(m.presentations_id_taken())
    const all = await staff.call('GET /presentation-management')
    await staff.call('POST /presentation-management', {
      body: edit.over(all.find(({ id }) => id === saved?.id)),
    })
    await onsaved(draft.id)
  }
</script>

<Card title={saved?.id ?? m.presentations_new()}>
  {#snippet aside()}<Button onclick={oncancel}>{m.common_cancel()}</Button>{/snippet}
  <Form submitLabel={saved ? m.common_save() : m.presentations_create()} onsubmit={save}>
    <div {@attach (row) => row.querySelector('input')?.focus()}>
      <FieldRow>
        {#if !saved}
          <Field
            label={m.presentations_id()}
            hint={m.presentations_id_hint()}
            bind:value={draft.id}
            required
            maxlength={100}
            {...NAME}
          />
        {/if}
        <Field label={m.presentations_description()} bind:value={draft.description} maxlength={200} />
      </FieldRow>
    </div>
    <QueryFields asker="request" {catalogue} bind:draft={draft.query} bind:issuers={draft.issuers} />
    <Group title={m.presentations_result()}>
      <Field
        label={m.presentations_webhook()}
        hint={m.presentations_webhook_hint()}
        type="url"
        bind:value={draft.webhookUrl}
      />
      {#if draft.webhookUrl}
        <FieldRow>
          <Field
            label={m.presentations_header()}
            bind:value={draft.headerName}
            required={!!draft.headerValue}
            {...NAME}
          />
          <Field
            label={m.presentations_key()}
            type="password"
            autocomplete="new-password"
            bind:value={draft.headerValue}
            required={!!draft.headerName}
          />
        </FieldRow>
      {/if}
      <Field
        label={m.presentations_redirect()}
        hint={m.presentations_redirect_hint({ placeholder: SESSION_PLACEHOLDER })}
        type="url"
        bind:value={draft.redirectUri}
      />
    </Group>
    <Group title={m.presentations_wallets()}>
      <Field
        label={m.presentations_lifetime()}
        hint={m.presentations_lifetime_hint()}
        type="number"
        min={REQUEST_LIFETIME.least}
        max={REQUEST_LIFETIME.most}
        required
        bind:value={draft.lifeTime}
      />
      <TextArea
        label={m.presentations_certificate()}
        hint={m.presentations_certificate_hint()}
        rows={3}
        bind:value={draft.certificate}
      />
      <Switch label={m.presentations_post()} hint={m.presentations_post_hint()} bind:checked={draft.byPost} />
    </Group>
  </Form>
</Card>
