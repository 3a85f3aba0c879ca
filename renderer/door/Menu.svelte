<script lang="ts">
  import { type Language, LANGUAGE_NAMES } from '../../shared/base/languages.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import ConfirmButton from '../ui/ConfirmButton.svelte'
  import DoorPicker from '../ui/DoorPicker.svelte'
  import { language } from '../ui/language.svelte.ts'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { assignment } from '../ui/scanner/assignment.svelte.ts'
  import { pickDoor } from '../ui/scanner/door-choice.ts'
  import Select from '../ui/Select.svelte'
  import { staff } from '../ui/session.svelte.ts'
  import { phone } from './engine/phone.svelte.ts'
  import { wakeLock } from './wake-lock.svelte.ts'

  const { onguide }: { onguide?: () => void } = $props()

  const action = new Action()
  const { door, isAlone, unsent } = $derived(phone)
  let isLanguageMissing = $state(false)

  async function choose(lockId: string): Promise<void> {
    await pickDoor(staff, lockId)
    phone.choose(lockId)
  }

  async function speak(chosen: Language): Promise<void> {
    isLanguageMissing = !(await language.pick(chosen))
  }

  function openDesk(): void {
    if (door) assignment.change({ lockId: door.id })
    location.assign('/desk')
  }
</script>

{#if !isAlone}
  <DoorPicker
    session={staff}
    label={m.scanning_door()}
    value={door?.id ?? ''}
    onchoose={(lockId) => action.run(() => choose(lockId))}
  />
{/if}
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
<Select
  label={m.common_language()}
  options={language.offered.map((value) => ({ value, label: LANGUAGE_NAMES[value] }))}
  bind:value={() => language.current, (chosen) => void speak(chosen)}
/>
{#if isLanguageMissing}<Notice tone="warning">{m.common_language_offline()}</Notice>{/if}
{#if !isSecureContext}
  <Notice tone="warning">{m.door_plain_http()}</Notice>
{:else}
  <Notice tone={wakeLock.isHeld ? 'info' : 'warning'}>
    {wakeLock.isHeld ? m.door_awake() : m.door_may_sleep()}
  </Notice>
{/if}
{#if isAlone}<Notice tone="warning">{m.door_menu_alone()}</Notice>{/if}
<div>
  {#if onguide}<Button onclick={onguide}>{m.door_guide()}</Button>{/if}
  <Button disabled={isAlone} onclick={openDesk}>{m.common_page_desk()}</Button>
  <ConfirmButton
    label={m.common_sign_out()}
    title={m.door_sign_out_title()}
    text={unsent > 0 ? m.door_sign_out_unsent({ count: unsent }) : m.door_sign_out_text()}
    confirmLabel={unsent > 0 ? m.door_sign_out_anyway() : m.common_sign_out()}
    onconfirm={() => phone.signOut({ anyway: unsent > 0 })}
  />
</div>
<p>{m.door_signed_in({ name: staff.current?.principal.name ?? '' })}</p>

<style>
  div {
    display: grid;
    gap: 0.5rem;
  }
  div > :global(button) {
    min-height: 3.25rem;
  }
  p {
    color: var(--ink-soft);
    font-size: 0.875rem;
    text-align: center;
    overflow-wrap: anywhere;
  }
</style>
