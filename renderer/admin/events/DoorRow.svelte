<script lang="ts">
  import type { Door } from '../../../shared/door/doors.ts'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { kioskPath } from '../../ui/staff-pages.ts'
  import { summarise } from '../parts/door/rules-summary.ts'
  import { stepName } from '../parts/door/steps-draft.ts'

  const { door, onedit }: { door: Door; onedit: () => void } = $props()
</script>

<div class="door" role="group" aria-label={door.name}>
  <div class="text">
    <h3>{door.name}</h3>
    <p>{summarise(door.rules)}</p>
    {#if door.minimumAge}<p>{m.steps_say_age({ age: door.minimumAge })}</p>{/if}
    {#if door.steps.length > 0}<p>
        {m.steps_say_steps({ steps: door.steps.map(stepName).join(' · ') })}
      </p>{/if}
    {#if door.credentialQuery}<p>{m.doors_door_asks()}</p>{/if}
    <p class="code">{m.admin_door_summary(door)}</p>
  </div>
  <Button onclick={onedit}>{m.admin_door_settings()}</Button>
  <Button onclick={() => location.assign(kioskPath(door.id))}>{m.admin_open_kiosk()}</Button>
</div>

<style>
  .door {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  .text {
    flex: 1 1 16rem;
    overflow-wrap: anywhere;
  }
  h3 {
    font-size: 1rem;
  }
  .code {
    color: var(--ink-soft);
    font-size: 0.85rem;
  }
</style>
