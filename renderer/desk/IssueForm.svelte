<script lang="ts">
  import { onMount } from 'svelte'
  import type { Guest } from '../../shared/passes.ts'
  import Field from '../ui/Field.svelte'
  import FieldRow from '../ui/FieldRow.svelte'
  import Form from '../ui/Form.svelte'
  import { m } from '../ui/paraglide/messages.js'

  const { onissue }: { onissue: (guest: Guest) => Promise<void> } = $props()

  const NOBODY = { name: '', email: '', tier: '' }
  let guest = $state({ ...NOBODY })
  let nameField = $state<HTMLInputElement>()

  function readyForNext(): void {
    // On a touch screen the keyboard would cover the QR code.
    if (matchMedia('(pointer: coarse)').matches) (document.activeElement as HTMLElement | null)?.blur()
    else nameField?.focus({ preventScroll: true })
  }

  async function submit(): Promise<void> {
    await onissue(guest)
    guest = { ...NOBODY }
    readyForNext()
  }

  onMount(readyForNext)
</script>

<Form submitLabel={m.desk_issue()} onsubmit={submit}>
  <Field
    label={m.desk_name()}
    bind:value={guest.name}
    bind:element={nameField}
    required
    maxlength={200}
    autocapitalize="words"
  />
  <FieldRow>
    <Field
      label={m.desk_email()}
      bind:value={guest.email}
      inputmode="email"
      autocapitalize="none"
      maxlength={254}
    />
    <Field label={m.desk_tier()} bind:value={guest.tier} maxlength={100} />
  </FieldRow>
</Form>
