<script lang="ts">
  import { untrack } from 'svelte'
  import Dialog from './Dialog.svelte'
  import { doorLabel, findDoors } from './doors.ts'
  import DoorSearch from './DoorSearch.svelte'
  import { m } from './paraglide/messages.js'
  import { Resource } from './resource.svelte.ts'
  import Select from './Select.svelte'
  import type { StoredSession } from './session.svelte.ts'

  const OTHER = '…'

  interface Props {
    session: StoredSession
    label: string
    value: string
    /** The list is read again whenever this is another value. */
    version?: unknown
    onchoose: (lockId: string) => void
  }

  const { session, label, value, version, onchoose }: Props = $props()

  let searching = $state(false)
  const found = new Resource(() => findDoors(session, { include: [value] }))
  const options = $derived.by(() => {
    const { doors = [], more = false } = found.value ?? {}
    const severalEvents = doors.some(({ eventId }) => eventId !== doors[0]?.eventId)
    // A phone shows only the start of the chosen option, and the page names its event and day already.
    const shown = doors.find(({ id, event }) => id === value && event.startsAt)?.eventId
    const near = doors.map((door) => ({
      value: door.id,
      label: severalEvents && door.eventId !== shown ? doorLabel(door) : door.name,
    }))
    return more ? [...near, { value: OTHER, label: m.seasons_other_event() }] : near
  })

  function choose(lockId: string): void {
    searching = lockId === OTHER
    if (!searching) onchoose(lockId)
  }

  $effect(() => {
    void [value, version]
    untrack(() => void found.refresh())
  })
</script>

{#if value || options.length > 0}
  <Select {label} {options} bind:value={() => (searching ? OTHER : value), choose} />
{/if}
{#if searching}
  <Dialog bind:open={searching} title={label}><DoorSearch {session} onchoose={choose} /></Dialog>
{/if}
