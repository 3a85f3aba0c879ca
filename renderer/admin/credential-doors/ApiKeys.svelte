<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import type { DoorKey } from '../../../shared/door/login.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import type { ListedDoor } from '../../ui/doors.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime } from '../../ui/time.ts'
  import Copyable from '../../ui/Copyable.svelte'

  /** `shown` is the key that was just made. */
  let { door, shown = $bindable() }: { door: ListedDoor; shown?: string } = $props()

  const keys = new Resource(() => staff.call('GET /v1/locks/:id/keys', { id: door.id }))
  const action = new Action()

  async function add(): Promise<void> {
    shown = (await staff.call('POST /v1/locks/:id/keys', { id: door.id })).apiKey
    await keys.refresh()
  }

  async function remove({ id, hint }: DoorKey): Promise<void> {
    await staff.call('DELETE /v1/locks/:id/keys/:keyId', { id: door.id, keyId: id })
    if (shown?.includes(id) && shown.endsWith(hint)) shown = undefined
    await keys.refresh()
  }

  async function rotate(key: DoorKey): Promise<void> {
    await add()
    await remove(key)
  }

  onMount(() => void keys.refresh())
</script>

{#if shown}<Copyable label={m.doors_new_key()} hint={m.doors_new_key_hint()} text={shown} />{/if}
<Loaded resource={keys}>
  {#snippet children({ items })}
    {#each items as key (key.id)}
      {@const name = m.doors_key_name(key)}
      <div class="key" role="group" aria-label={name}>
        <p><strong>{name}</strong> · {clockTime(key.createdAt, door.event.timeZone)}</p>
        <ConfirmButton
          variant="plain"
          label={m.doors_rotate()}
          title={name}
          text={m.doors_rotate_text()}
          onconfirm={() => rotate(key)}
        />
        <ConfirmButton
          label={m.doors_remove_key()}
          title={name}
          text={m.doors_remove_key_text()}
          onconfirm={() => remove(key)}
        />
      </div>
    {/each}
  {/snippet}
</Loaded>
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
<div>
  <Button onclick={() => action.run(add)}><Plus size={18} aria-hidden="true" />{m.doors_add_key()}</Button>
</div>

<style>
  .key {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
  }
  p {
    flex: 1 1 12rem;
  }
</style>
