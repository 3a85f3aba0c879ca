<script lang="ts">
  import StaffPage from '../ui/StaffPage.svelte'
  import DoorChoice from './DoorChoice.svelte'
</script>

<StaffPage page="desk"><DoorChoice /></StaffPage>
