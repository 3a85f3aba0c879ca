<script lang="ts">
  import type { TrustedIssuer } from '../../../shared/credentials/trust.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import DropZone from '../../ui/DropZone.svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import TextArea from '../../ui/TextArea.svelte'
  import Facts from './Facts.svelte'
  import { NewIssuer } from './new-issuer.svelte.ts'
  import SettingsFields from './SettingsFields.svelte'

  const { trusted, onclose }: { trusted: TrustedIssuer[]; onclose: () => void } = $props()
  const draft = new NewIssuer()
  const reading = new Action()
  const focus = (element: HTMLElement): void => element.focus()
</script>

{#if draft.preview}
  {@const { resolved, known } = draft.preview}
  <Card title={m.issuers_check_title()}>
    {#snippet aside()}<Button onclick={() => (draft.preview = undefined)}>
        {m.issuers_back()}
      </Button>{/snippet}
    <p tabindex="-1" {@attach focus}>{m.issuers_check_lead()}</p>
    {#if known}<Notice>{m.issuers_known({ name: known.name })}</Notice>
    {:else if resolved.before}<Notice>{m.issuers_known_before({ name: resolved.before.name })}</Notice>{/if}
    <Facts {resolved} />
    <Form submitLabel={m.issuers_accept()} onsubmit={() => draft.accept().then(onclose)}>
      <SettingsFields bind:draft={draft.settings} />
    </Form>
  </Card>
{:else}
  <Card title={m.issuers_add()}>
    {#snippet aside()}<Button onclick={onclose}>{m.common_cancel()}</Button>{/snippet}
    <p>{m.issuers_add_lead()}</p>
    <Form submitLabel={m.issuers_look()} onsubmit={() => draft.look(trusted)}>
      <TextArea
        label={m.issuers_source()}
        hint={draft.given ? m[`issuers_is_${draft.given.kind}`]() : m.issuers_source_hint()}
        rows={5}
        required
        bind:value={draft.text}
        oninput={() => (reading.error = undefined)}
        {@attach focus}
      />
      <DropZone
        label={m.issuers_source_file()}
        hint={m.issuers_source_file_hint()}
        onfile={(file) => reading.run(() => draft.read(file))}
      />
      {#if reading.error}<Notice tone="error">{reading.error}</Notice>{/if}
      {#if draft.asksIdentifier}
        {@const required = draft.given?.kind === 'jwks'}
        <Field
          label={m.issuers_identifier()}
          hint={required ? m.issuers_identifier_needed() : m.issuers_identifier_optional()}
          {required}
          bind:value={draft.identifier}
        />
      {/if}
    </Form>
  </Card>
{/if}

<style>
  p {
    outline: none;
  }
</style>
