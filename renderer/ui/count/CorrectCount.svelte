<script lang="ts">
  import Field from '../Field.svelte'
  import Form from '../Form.svelte'
  import { m } from '../paraglide/messages.js'
  import { staff } from '../session.svelte.ts'

  const { lockId, ondone }: { lockId: string; ondone: () => void } = $props()
  let inside = $state<number | string>('')
  let reason = $state('')

  async function correct(): Promise<void> {
    await staff.call('POST /v1/locks/:id/count-corrections', {
      id: lockId,
      body: { inside: Number(inside), reason },
    })
    ondone()
  }
</script>

<Form submitLabel={m.count_set()} onsubmit={correct}>
  <Field
    label={m.count_really()}
    name="inside"
    type="number"
    inputmode="numeric"
    min="0"
    required
    bind:value={inside}
  />
  <Field
    label={m.count_reason()}
    hint={m.count_reason_hint()}
    name="reason"
    maxlength={200}
    required
    bind:value={reason}
  />
</Form>
