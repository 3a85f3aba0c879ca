<script lang="ts">
  import { MAX_REVOCATION_LIST_BYTES } from '../../../../shared/credentials/trusted-lists.ts'
  import { Action } from '../../../ui/action.svelte.ts'
  import Button from '../../../ui/Button.svelte'
  import Card from '../../../ui/Card.svelte'
  import DropZone from '../../../ui/DropZone.svelte'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { staff } from '../../../ui/session.svelte.ts'
  import { base64Of, explained, TIMEOUT_MS } from './wording.ts'

  const { onclose }: { onclose: () => void } = $props()
  const sending = new Action()
  const focus = (element: HTMLElement): void => element.focus()

  async function send(file: File): Promise<void> {
    const body = { file: await base64Of(file, MAX_REVOCATION_LIST_BYTES) }
    await staff.call('POST /v1/revocation-lists', { body, timeoutMs: TIMEOUT_MS }).catch(explained)
    onclose()
  }
</script>

<Card title={m.anchors_crl_add()}>
  {#snippet aside()}<Button onclick={onclose} {@attach focus}>{m.common_cancel()}</Button>{/snippet}
  <DropZone
    label={m.anchors_crl_file()}
    hint={m.anchors_crl_file_hint()}
    onfile={(file) => sending.run(() => send(file))}
  />
  {#if sending.busy}<p role="status">{m.common_loading()}</p>{/if}
  {#if sending.error}<Notice tone="error">{sending.error}</Notice>{/if}
</Card>
