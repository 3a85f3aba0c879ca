<script lang="ts">
  import { onMount } from 'svelte'
  import Card from '../../ui/Card.svelte'
  import Form from '../../ui/Form.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import TextArea from '../../ui/TextArea.svelte'

  let text = $state('')
  const stored = new Resource(
    async () => (text = (await staff.call('GET /v1/webhooks/private-hosts')).hosts.join('\n')),
  )
  const save = (): Promise<unknown> =>
    staff.call('PUT /v1/webhooks/private-hosts', { body: { hosts: text.split(/[\s,]+/).filter(Boolean) } })

  onMount(() => void stored.refresh())
</script>

<Card title={m.webhooks_private()}>
  <p>{m.webhooks_private_lead()}</p>
  <Loaded resource={stored}>
    <Form submitLabel={m.common_save()} successText={m.common_saved()} onsubmit={save}>
      <TextArea
        label={m.webhooks_private_hosts()}
        name="hosts"
        bind:value={text}
        rows={3}
        placeholder="10.0.0.5:8080"
      />
    </Form>
  </Loaded>
</Card>
