<script lang="ts">
  import { untrack } from 'svelte'
  import Card from '../../ui/Card.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { ListedDoor } from '../../ui/doors.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import Group from '../../ui/Group.svelte'
  import ApiKeys from './ApiKeys.svelte'
  import Copyable from '../../ui/Copyable.svelte'
  import TextArea from '../../ui/TextArea.svelte'

  const { door, publicUrl, firstKey }: { door: ListedDoor; publicUrl: string; firstKey?: string } = $props()

  let origins = $state(untrack(() => door.allowedOrigins.join('\n')))
  let apiKey = $state(untrack(() => firstKey))
  // The closing tag is split, since it would end this component's script.
  const snippet = $derived(
    `<script src="${publicUrl}/login-button.js" data-api-key="${apiKey ?? 'KEY'}" async></` + 'script>',
  )

  async function save(): Promise<void> {
    await staff.call('PATCH /v1/locks/:id', {
      id: door.id,
      body: {
        allowedOrigins: origins.split(/[\s,]+/).filter(Boolean),
      },
    })
  }
</script>

<Card title={m.doors_login()}>
  <p>{m.doors_login_lead()}</p>
  <Group title={m.doors_websites()}>
    <Form submitLabel={m.common_save()} successText={m.common_saved()} onsubmit={save}>
      <TextArea
        label={m.doors_origins()}
        hint={m.doors_origins_hint()}
        rows={2}
        name="allowedOrigins"
        bind:value={origins}
      />
    </Form>
  </Group>
  <Group title={m.doors_keys()}><ApiKeys {door} bind:shown={apiKey} /></Group>
  <Group title={m.doors_button()}>
    <Copyable label={m.doors_snippet()} hint={apiKey ? undefined : m.doors_snippet_hint()} text={snippet} />
    <p>
      <a href="{publicUrl}/login-example{apiKey ? `#key=${apiKey}` : ''}" target="_blank" rel="noreferrer">
        {m.doors_example()}
      </a>
    </p>
  </Group>
</Card>
