<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left'
  import type { PresentationConfiguration } from '../../../shared/verifier/presentations.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import type { Catalogue } from '../parts/query/catalogue.ts'
  import Copyable from '../../ui/Copyable.svelte'
  import RequestCard from './RequestCard.svelte'
  import RequestTrial from './RequestTrial.svelte'

  interface Props {
    catalogue: Catalogue
    configuration: PresentationConfiguration
    onedit: () => void
    onclose: () => Promise<void>
  }

  const { catalogue, configuration, onedit, onclose }: Props = $props()
  const { id } = $derived(configuration)
  const call = $derived(
    `curl ${location.origin}/presentation-management/request -H 'x-api-key: KEY' --json '${JSON.stringify({ response_type: 'uri', requestId: id })}'`,
  )

  async function remove(): Promise<void> {
    await staff.call('DELETE /presentation-management/:id', { id })
    await onclose()
  }
</script>

<div {@attach (row) => row.querySelector('button')?.focus()}>
  <Button onclick={onclose}><ArrowLeft size={18} aria-hidden="true" />{m.presentations_all()}</Button>
</div>
<RequestCard {catalogue} {configuration}>
  <Button onclick={onedit}>{m.presentations_edit()}</Button>
</RequestCard>
<RequestTrial requestId={id} />
<Card title={m.presentations_api()}>
  <Copyable label={m.presentations_api_call()} hint={m.presentations_api_hint()} text={call} />
</Card>
<div>
  <ConfirmButton
    label={m.presentations_remove()}
    title={m.presentations_remove_title({ id })}
    text={m.presentations_remove_text()}
    onconfirm={remove}
  />
</div>
