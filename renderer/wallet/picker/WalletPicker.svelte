<script lang="ts">
  import { onMount, type Snippet, untrack } from 'svelte'
  import { navigation } from '../navigation.svelte.ts'
  import Loading from '../screens/Loading.svelte'
  import ProblemScreen from '../screens/ProblemScreen.svelte'
  import AppOutcome from './AppOutcome.svelte'
  import { Picker } from './picker.svelte.ts'
  import PickerScreen from './PickerScreen.svelte'

  const { query, browser }: { query: URLSearchParams; browser: Snippet<[URLSearchParams]> } = $props()

  const picker = new Picker(untrack(() => query))
  onMount(() => picker.start())
</script>

{#if picker.answered}
  <AppOutcome {...picker.answered} again={picker.query && (() => (picker.answered = undefined))} />
{:else if navigation.view.choosingApp && picker.apps.length > 0}
  <PickerScreen {picker} />
{:else if picker.problem}
  <ProblemScreen problem={picker.problem} retry={() => picker.start()} />
{:else if picker.query}
  {@render browser(picker.query)}
{:else}
  <Loading />
{/if}
