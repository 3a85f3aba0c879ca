<!-- Subscribes to a trusted list, or changes `list`. A signer is never trusted unseen. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import {
    type ListContents,
    MAX_TRUSTED_LIST_BYTES,
    type NewTrustedList,
    type TrustedList,
  } from '../../../../shared/credentials/trusted-lists.ts'
  import { Action } from '../../../ui/action.svelte.ts'
  import { ApiError } from '../../../ui/api.ts'
  import Button from '../../../ui/Button.svelte'
  import Card from '../../../ui/Card.svelte'
  import DropZone from '../../../ui/DropZone.svelte'
  import Field from '../../../ui/Field.svelte'
  import Form from '../../../ui/Form.svelte'
  import More from '../../../ui/More.svelte'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { staff } from '../../../ui/session.svelte.ts'
  import TextArea from '../../../ui/TextArea.svelte'
  import ListFacts from './ListFacts.svelte'
  import { base64Of, explained, TIMEOUT_MS as timeoutMs } from './wording.ts'

  const { list, onclose }: { list?: TrustedList; onclose: () => void } = $props()
  const reading = new Action()
  let url = $state(untrack(() => list?.url ?? ''))
  let name = $state(untrack(() => list?.name ?? ''))
  let certificate = $state('')
  let preview = $state.raw<{ source: NewTrustedList; contents: ListContents }>()
  const focus = (element: HTMLElement): void => element.focus()

  async function save(source: NewTrustedList): Promise<void> {
    const body = { ...source, name }
    if (list) await staff.call('PATCH /v1/trusted-lists/:id', { id: list.id, body, timeoutMs })
    else await staff.call('POST /v1/trusted-lists', { body, timeoutMs })
    onclose()
  }

  async function look(file?: string): Promise<void> {
    reading.error = undefined
    const source = { url: url.trim() || undefined, certificate: certificate.trim() || undefined, file }
    const isSameSource = source.url === list?.url && !source.certificate && file === undefined
    // A new name needs no internet.
    if (list && isSameSource && (name !== list.name || !list.url)) {
      await staff.call('PATCH /v1/trusted-issuers/:id', { id: list.id, body: { name } })
      return onclose()
    }
    if (!source.url && file === undefined) throw new Error(m.anchors_source_needed())
    if (list && !source.certificate) {
      try {
        return await save(source)
      } catch (error) {
        if (!(error instanceof ApiError) || error.code !== 'wrong_signer') explained(error)
      }
    }
    const contents = await staff
      .call('POST /v1/trusted-lists/preview', { body: source, timeoutMs })
      .catch(explained)
    name = list ? name : contents.operator
    const fingerprint = source.certificate ? undefined : contents.signer.fingerprint
    preview = { source: { ...source, fingerprint }, contents }
  }
</script>

{#if preview}
  {@const { source, contents } = preview}
  <Card title={m.anchors_check_title()}>
    {#snippet aside()}<Button onclick={() => (preview = undefined)}>{m.issuers_back()}</Button>{/snippet}
    {#if list && !source.certificate}<Notice tone="warning">{m.anchors_new_signer()}</Notice>{/if}
    <p tabindex="-1" {@attach focus}>
      {source.certificate ? m.anchors_check_given() : m.anchors_check_lead()}
    </p>
    {#if contents.expiresAt && Date.parse(contents.expiresAt) <= Date.now()}
      <Notice tone="warning">{m.anchors_stale_text()}</Notice>
    {/if}
    <ListFacts {contents} />
    <Form submitLabel={m.anchors_accept()} onsubmit={() => save(source).catch(explained)}>
      <Field
        label={m.issuers_name()}
        hint={m.anchors_name_hint()}
        name="name"
        bind:value={name}
        required
        maxlength={100}
      />
    </Form>
  </Card>
{:else}
  <Card title={list?.name ?? m.anchors_add()}>
    {#snippet aside()}<Button onclick={onclose}>{m.common_cancel()}</Button>{/snippet}
    <Form submitLabel={list ? m.common_save() : m.issuers_look()} onsubmit={() => look()}>
      <Field
        label={m.anchors_url()}
        hint={m.anchors_url_hint()}
        name="url"
        type="url"
        bind:value={url}
        {@attach focus}
      />
      {#if list}<Field label={m.issuers_name()} name="name" bind:value={name} required maxlength={100} />{/if}
      <More label={m.anchors_have_certificate()}>
        <TextArea
          label={m.anchors_certificate()}
          hint={m.anchors_certificate_hint()}
          rows={5}
          bind:value={certificate}
        />
      </More>
      <DropZone
        label={m.anchors_file()}
        hint={m.anchors_file_hint()}
        onfile={(file) => reading.run(async () => look(await base64Of(file, MAX_TRUSTED_LIST_BYTES)))}
      />
      {#if reading.busy}<p role="status">{m.common_loading()}</p>{/if}
      {#if reading.error}<Notice tone="error">{reading.error}</Notice>{/if}
    </Form>
    {#if list?.contents}<ListFacts contents={list.contents} />{/if}
  </Card>
{/if}

<style>
  p {
    outline: none;
  }
</style>
