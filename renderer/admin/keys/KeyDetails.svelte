<script lang="ts">
  import { untrack } from 'svelte'
  import type { KeyView } from '../../../shared/credentials/keys.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { download } from '../../ui/download.ts'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import PemField from './PemField.svelte'

  const { key, ondone }: { key: KeyView; ondone: () => Promise<void> } = $props()
  const action = new Action()

  let description = $state(untrack(() => key.description))
  let crt = $state('')
  const edit = new Edit(() => ({ description }))

  const save = (chain?: string | null): Promise<void> =>
    edit
      .save((changes) => staff.call('PUT /keys/:id', { id: key.id, body: { ...changes, crt: chain } }))
      .then(ondone)
</script>

<dl>
  <dt>{m.keys_id()}</dt>
  <dd><code>{key.id}</code></dd>
  <dt>{m.keys_subject()}</dt>
  <dd>{key.certificate.subject}</dd>
  <dt>{m.keys_issuer()}</dt>
  <dd>{key.certificate.issuer}</dd>
</dl>
<ButtonRow>
  <Button onclick={() => download(new File(key.crt, `${key.id}.pem`))}>{m.keys_download_chain()}</Button>
  <Button onclick={() => action.run(() => staff.call('GET /keys/:id/csr', { id: key.id }).then(download))}>
    {m.keys_download_request()}
  </Button>
  {#if key.certificate.imported}
    <ConfirmButton
      variant="plain"
      label={m.keys_use_own()}
      title={m.keys_use_own()}
      text={m.keys_use_own_text()}
      confirmLabel={m.common_save()}
      onconfirm={() => save(null)}
    />
  {/if}
</ButtonRow>
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
<Form submitLabel={m.common_save()} onsubmit={() => save(crt.trim() || undefined)}>
  <Field label={m.keys_description()} maxlength={200} bind:value={description} />
  <PemField
    label={m.keys_new_chain()}
    hint={m.keys_new_chain_hint()}
    chooseLabel={m.keys_choose_chain()}
    bind:value={crt}
  />
</Form>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.3rem 1rem;
    margin: 0;
  }
  dt {
    color: var(--ink-soft);
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
